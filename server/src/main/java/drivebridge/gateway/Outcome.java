package drivebridge.gateway;

import drivebridge.modbus.Result;

/**
 * How a request ended.
 *
 * @param value the word that was read, or that was sent to be written
 * @param exceptionCode the drive's own reason for a refusal; otherwise 0
 */
public record Outcome(Status status, int value, int exceptionCode) {
  public static Outcome good(int value) {
    return new Outcome(Status.GOOD, value, 0);
  }

  static Outcome failed(Status status) {
    return new Outcome(status, 0, 0);
  }

  static Outcome of(Result result, int value) {
    return new Outcome(
        Status.of(result), value, result instanceof Result.Refused refused ? refused.code() : 0);
  }

  public boolean isGood() {
    return status == Status.GOOD;
  }
}
