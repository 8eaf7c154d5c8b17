package drivebridge.gateway.model;

import drivebridge.support.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When a request was sent, on the bridge's monotonic clock.
 *
 * @param at the best estimate
 * @param inOrder its place among all writes, which is after every operation that the sender sent
 *     before
 * @param earliest before {@code at} where the sender's clock cannot say more exactly
 * @param givesUpAt when the sender stops waiting for the answer
 * @param stamp the sender's own time, if it gave one
 */
public record SendTime(
    long at, long inOrder, long earliest, long arrivedAt, long givesUpAt, @Nullable Instant stamp) {

  /** For a sender whose requests cannot be held up on their way. */
  static SendTime exactly(long at) {
    return new SendTime(at, at, at, at, Clock.NEVER, null);
  }

  /** Whether it seems to have been held up, which a sender's clock can also make it seem. */
  public boolean seemsLate() {
    return earliest < arrivedAt;
  }

  /** For an operation that follows one with that place in the order. */
  public SendTime after(long previous) {
    return new SendTime(at, Math.max(inOrder, previous + 1), earliest, arrivedAt, givesUpAt, stamp);
  }
}
