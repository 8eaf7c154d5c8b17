package drivebridge.gateway.model;

import drivebridge.drive.words.ExceptionCode;
import drivebridge.field.modbus.frames.Result;
import drivebridge.field.modbus.frames.Transaction;
import drivebridge.gateway.module.Pkw;
import org.jspecify.annotations.Nullable;

/**
 * How a request ended.
 *
 * @param value the word that was read, or that was sent to be written
 * @param exceptionCode the drive's own reason for a refusal; otherwise 0
 * @param before what a parameter held before it was to be written, if that was read
 */
public record Outcome(Status status, int value, int exceptionCode, @Nullable Integer before) {
  /** For a request that needs the configuration or the drive to be put right. A PLC is shown it. */
  public static final Outcome MISCONFIGURED =
      foreseen(Status.CONFIGURATION_ERROR, ExceptionCode.CANNOT);

  public static Outcome good(int value) {
    return new Outcome(Status.GOOD, value, 0, null);
  }

  public static Outcome failed(Status status) {
    return new Outcome(status, 0, 0, null);
  }

  /** For a request that was kept from the drive, which would have sent that exception. */
  public static Outcome foreseen(Status status, int exceptionCode) {
    return new Outcome(status, 0, exceptionCode, null);
  }

  public static Outcome of(Transaction done, int value) {
    int code = done.result() instanceof Result.Refused refused ? refused.code() : 0;
    return new Outcome(Status.of(done), value, code, null);
  }

  public Outcome after(Outcome read) {
    return new Outcome(status, value, exceptionCode, read.isGood() ? read.value : null);
  }

  /** For a read: whether it has shown the value, or that the drive has no such register. */
  public boolean conclusive() {
    return isGood() || status == Status.NOT_FOUND;
  }

  public boolean isGood() {
    return status == Status.GOOD;
  }

  /** As the module would answer that request. */
  public Pkw asResponseTo(Pkw request) {
    return switch (status) {
      case GOOD -> request.answer(value);
      case NOT_FOUND -> request.refuse(Pkw.NO_SUCH_PARAMETER);
      case INVALID_STATE, NOT_WRITABLE, CANCELLED, ACCESS_DENIED, LOCKED, CONFIGURATION_ERROR ->
          request.refuse(Pkw.CANNOT_CHANGE);
      case OUT_OF_RANGE -> request.refuse(Pkw.OUT_OF_LIMITS);
      default -> request.refuse(Pkw.OTHER_ERROR);
    };
  }
}
