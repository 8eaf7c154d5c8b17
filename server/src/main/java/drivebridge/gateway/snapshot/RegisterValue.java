package drivebridge.gateway.snapshot;

import drivebridge.gateway.control.Motor;
import drivebridge.gateway.model.Reading;
import org.jspecify.annotations.Nullable;

/** A register's word or why there is none, and when that was learnt by the monotonic clock. */
public record RegisterValue(Reading<Integer> reading, long at) {
  /** For a write: whether that poll has had time to show its effect. */
  public boolean isShownBy(@Nullable RegisterValue poll) {
    return poll != null && poll.at >= at + Motor.TIME_TO_SHOW;
  }
}
