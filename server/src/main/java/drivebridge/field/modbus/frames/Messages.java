package drivebridge.field.modbus.frames;

import com.ghgande.j2mod.modbus.Modbus;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.ReadMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersRequest;
import com.ghgande.j2mod.modbus.msg.WriteMultipleRegistersResponse;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterRequest;
import com.ghgande.j2mod.modbus.msg.WriteSingleRegisterResponse;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import drivebridge.field.link.Bytes;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** A master's requests and their replies: unit, function and data, without any framing. */
public final class Messages {
  /** A reply and the frame that it came in. */
  public record Found(Reply reply, Framing.Frame frame) {}

  private static final int EXCEPTION_LENGTH = 3;
  private static final int ACKNOWLEDGEMENT_LENGTH = 6;

  private Messages() {}

  public static Bytes encode(Request request) {
    ModbusRequest message = message(request);
    message.setUnitID(request.unit());
    return Bytes.of(message.getUnitID(), message.getFunctionCode())
        .plus(Bytes.copyOf(message.getMessage()));
  }

  static int requestLength(Request request) {
    return request instanceof Request.Write write && write.values().size() > 1
        ? 7 + 2 * write.values().size()
        : ACKNOWLEDGEMENT_LENGTH;
  }

  static int replyLength(Request request) {
    return request instanceof Request.Read read ? 3 + 2 * read.count() : ACKNOWLEDGEMENT_LENGTH;
  }

  /** The first sound reply in the bytes, wherever it starts. */
  public static @Nullable Found find(Framing framing, Bytes bytes) {
    Framing.Frame frame =
        framing.find(
            bytes,
            Messages::length,
            message ->
                message.length() >= EXCEPTION_LENGTH && message.length() == length(message, 0));
    return frame == null ? null : new Found(decode(frame.message()), frame);
  }

  /** The length of the reply that starts there, or 0 if none does. */
  private static int length(Bytes bytes, int start) {
    int function = bytes.at(start + 1);
    int next = bytes.at(start + 2);
    return switch (function) {
      case Modbus.READ_MULTIPLE_REGISTERS ->
          next > 0 && next <= 250 && next % 2 == 0 ? 3 + next : 0;
      case Modbus.WRITE_SINGLE_REGISTER, Modbus.WRITE_MULTIPLE_REGISTERS -> ACKNOWLEDGEMENT_LENGTH;
      default -> function > Modbus.EXCEPTION_OFFSET ? EXCEPTION_LENGTH : 0;
    };
  }

  private static ModbusRequest message(Request request) {
    if (request instanceof Request.Read read) {
      return new ReadMultipleRegistersRequest(read.address(), read.count());
    }
    Register[] registers =
        ((Request.Write) request)
            .values().stream().map(SimpleRegister::new).toArray(Register[]::new);
    return registers.length == 1
        ? new WriteSingleRegisterRequest(request.address(), registers[0])
        : new WriteMultipleRegistersRequest(request.address(), registers);
  }

  private static Reply decode(Bytes frame) {
    int unit = frame.at(0);
    int function = frame.at(1);
    return switch (function) {
      case Modbus.READ_MULTIPLE_REGISTERS -> {
        Register[] registers = read(new ReadMultipleRegistersResponse(), frame).getRegisters();
        Integer[] values = new Integer[registers.length];
        Arrays.setAll(values, i -> registers[i].toUnsignedShort());
        yield new Reply.Data(unit, List.of(values));
      }
      case Modbus.WRITE_SINGLE_REGISTER -> {
        var message = read(new WriteSingleRegisterResponse(), frame);
        yield new Reply.Acknowledgement(
            unit, function, message.getReference(), message.getRegisterValue());
      }
      case Modbus.WRITE_MULTIPLE_REGISTERS -> {
        var message = read(new WriteMultipleRegistersResponse(), frame);
        yield new Reply.Acknowledgement(
            unit, function, message.getReference(), message.getWordCount());
      }
      default -> new Reply.Refusal(unit, function - Modbus.EXCEPTION_OFFSET, frame.at(2));
    };
  }

  /** It cannot fail, since the length has been checked. */
  private static <T extends ModbusResponse> T read(T message, Bytes frame) {
    var data = new DataInputStream(new ByteArrayInputStream(frame.from(2).toArray()));
    Uncheck.run(() -> message.readData(data));
    return message;
  }
}
