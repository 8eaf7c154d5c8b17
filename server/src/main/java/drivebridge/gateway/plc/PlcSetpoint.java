package drivebridge.gateway.plc;

import static drivebridge.support.time.Clock.millis;

import drivebridge.gateway.model.Outcome;
import org.jspecify.annotations.Nullable;

/** A PLC's setpoint. Only its newest value matters, and it is owed until the drive has answered. */
final class PlcSetpoint {
  private enum State {
    /** The drive has it, or there is none. */
    SETTLED,
    OWED,
    /** The drive will not have this value, so that a start would run at an old one. */
    REJECTED
  }

  /** The wait before a setpoint is sent again after a passing refusal, such as "busy". */
  private static final long RETRY_PAUSE = millis(1000);

  private State state = State.SETTLED;
  private @Nullable Integer value;
  private long dueAt;

  /** Null if the PLC has none. */
  @Nullable Integer value() {
    return value;
  }

  /** Takes a value, which is then owed even if it is the same. */
  void set(@Nullable Integer newest) {
    value = newest;
    state = newest == null ? State.SETTLED : State.OWED;
    dueAt = 0;
  }

  boolean settled() {
    return state == State.SETTLED;
  }

  boolean owed() {
    return state == State.OWED;
  }

  boolean due(long now) {
    return owed() && now >= dueAt;
  }

  boolean rejected() {
    return state == State.REJECTED;
  }

  /** Takes how sending a value ended. One without an answer stays owed: twice does no harm. */
  void sent(int sent, Outcome outcome, long now) {
    if (value != null && value == sent && (outcome.isGood() || outcome.exceptionCode() != 0)) {
      state =
          switch (outcome.status()) {
            case GOOD -> State.SETTLED;
            case OUT_OF_RANGE, NOT_FOUND -> State.REJECTED;
            default -> State.OWED;
          };
      dueAt = now + RETRY_PAUSE;
    }
  }
}
