package drivebridge.field.modbus.frames;

import com.ghgande.j2mod.modbus.Modbus;
import java.util.List;

/** A request to one unit. Addresses are those on the wire, counted from zero. */
public sealed interface Request {
  int unit();

  int address();

  int function();

  /** Reads holding registers. */
  record Read(int unit, int address, int count) implements Request {
    public Read {
      check(unit, address, count);
    }

    @Override
    public int function() {
      return Modbus.READ_MULTIPLE_REGISTERS;
    }
  }

  /** Writes one register with function 06, or several with 0x10. */
  record Write(int unit, int address, List<Integer> values) implements Request {
    public Write {
      check(unit, address, values.size());
      values = List.copyOf(values);
      if (values.stream().anyMatch(value -> value < 0 || value > 0xFFFF)) {
        throw new IllegalArgumentException("not 16-bit values: " + values);
      }
    }

    @Override
    public int function() {
      return values.size() == 1 ? Modbus.WRITE_SINGLE_REGISTER : Modbus.WRITE_MULTIPLE_REGISTERS;
    }
  }

  // Unit 0 is the broadcast, which would command every drive on the line.
  private static void check(int unit, int address, int count) {
    if (unit < 1
        || unit > 255
        || count < 1
        || count > 123
        || address < 0
        || address + count > 0x10000) {
      throw new IllegalArgumentException(
          "unit %d cannot be asked for %d registers at %d".formatted(unit, count, address));
    }
  }
}
