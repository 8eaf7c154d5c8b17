package drivebridge.gateway;

import static drivebridge.time.Clock.millis;

import drivebridge.time.Clock;
import org.jspecify.annotations.Nullable;

/** A PLC's setpoint. Only its newest value matters, and it is owed until the drive has answered. */
final class PlcSetpoint {
  /** After a refusal that may pass, such as "busy". */
  private static final long RETRY_PAUSE = millis(1000);

  private @Nullable Integer value;
  private long dueAt = Clock.NEVER;
  private boolean rejected;

  /** Null if the PLC has none. */
  @Nullable Integer value() {
    return value;
  }

  /** Takes a value, which is then owed even if it is the same. */
  void set(@Nullable Integer newest) {
    value = newest;
    dueAt = newest == null ? Clock.NEVER : 0;
    rejected = false;
  }

  boolean owed() {
    return dueAt != Clock.NEVER;
  }

  boolean due(long now) {
    return now >= dueAt;
  }

  /** Whether the drive will not have this value, so that a start would run at an old one. */
  boolean rejected() {
    return rejected;
  }

  /** Takes how sending a value ended. One without an answer stays owed: twice does no harm. */
  void sent(int sent, Outcome outcome, long now) {
    if (value != null && value == sent && (outcome.isGood() || outcome.exceptionCode() != 0)) {
      rejected = outcome.status() == Status.OUT_OF_RANGE || outcome.status() == Status.NOT_FOUND;
      dueAt = outcome.isGood() || rejected ? Clock.NEVER : now + RETRY_PAUSE;
    }
  }
}
