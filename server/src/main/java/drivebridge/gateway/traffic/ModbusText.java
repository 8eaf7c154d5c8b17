package drivebridge.gateway.traffic;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.RegisterText;
import drivebridge.drive.words.ExceptionCode;
import drivebridge.drive.words.Registers;
import drivebridge.field.familycheck.Secrets;
import drivebridge.field.familycheck.SerialSetting;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import java.util.List;
import java.util.stream.IntStream;

/** Puts a Modbus transaction into words, without any password. */
public final class ModbusText {
  private ModbusText() {}

  /** For a frame to a drive that is not in its place yet. */
  public static TrafficLog.Text borrowed(
      Transaction done, SerialSetting setting, Secrets secrets, Wording wording) {
    TrafficLog.Text text = of(done, secrets, wording);
    return new TrafficLog.Text(
        "unit %d at %s: %s".formatted(done.request().unit(), setting, text.request()),
        text.result(),
        text.failed());
  }

  public static TrafficLog.Text of(Transaction done, Secrets passwords, Wording wording) {
    Secrets secrets = wording.hiding(passwords);
    Family family = secrets.family();
    Request request = done.request();
    String asked;
    if (request instanceof Request.Write write) {
      asked = "write " + values(secrets, wording, write.address(), write.values());
    } else {
      int count = ((Request.Read) request).count();
      int first = request.address();
      String block = Registers.hex(first) + "-" + Registers.hex(first + count - 1);
      asked = "read " + (count == 1 ? RegisterText.name(family, first) : block);
    }
    Result result = done.result().onWire();
    boolean sound =
        result instanceof Result.Values
            || result instanceof Result.Written
            || result instanceof Result.Deferred;
    String prefix =
        done.result() instanceof Result.NotSent
            ? "not sent, since the read before it failed: "
            : "";
    return new TrafficLog.Text(
        "unit %d: %s".formatted(request.unit(), asked),
        prefix
            + outcome(result, secrets, wording, request.address())
            + " (%d ms)".formatted((done.endedAt() - done.sentAt()) / 1_000_000),
        !sound);
  }

  private static String outcome(Result result, Secrets secrets, Wording wording, int address) {
    if (result instanceof Result.Values read) {
      return values(secrets, wording, address, read.values());
    } else if (result instanceof Result.Refused refused) {
      return "exception %02d".formatted(refused.code())
          + switch (refused.code()) {
            case ExceptionCode.FUNCTION -> ", no such function";
            case ExceptionCode.ADDRESS -> ", no such address";
            case ExceptionCode.VALUE -> ", bad value";
            case ExceptionCode.CANNOT -> ", cannot do it now";
            default -> "";
          };
    } else if (result instanceof Result.Unanswered failure) {
      return switch (failure) {
        case TIMEOUT -> "no reply";
        case DAMAGED -> "damaged reply";
        case MISMATCH -> "a reply to something else";
        case WRONG_UNIT -> "a reply from another unit";
        case WRONG_ID -> "a reply with a wrong transaction id";
        case SECOND_MASTER -> "no reply that is surely ours";
        case LATE -> "no reply in time";
        case NO_PATH -> "exception 0A, the gateway has no path";
        case PORT_LOST -> "the port is not open";
      };
    } else if (result instanceof Result.Deferred why) {
      return switch (why) {
        case RESYNCHRONISED -> "put off for a read that clears away old replies";
        case GATEWAY_BUSY -> "put off until the gateway has given up on another drive";
        case UNCONFIRMED -> "to be confirmed by a second read";
      };
    }
    return result instanceof Result.Barred ? "not sent, since the drive is read-only" : "done";
  }

  private static String values(Secrets secrets, Wording wording, int address, List<Integer> words) {
    Family family = secrets.family();
    return IntStream.range(0, words.size())
        .mapToObj(
            i ->
                RegisterText.name(family, address + i)
                    + " = "
                    + (secrets.include(address + i)
                        ? TrafficLog.MASK
                        : wording.brief(family, address + i, words.get(i))))
        .collect(joining("; "));
  }
}
