package drivebridge.front.mqtt;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How the feed stands.
 *
 * @param text a sentence or two, with the cause of a failure
 * @param replayFrom the oldest time that is still to be replayed; null if there is none
 */
public record FeedStatus(State state, String text, @Nullable Instant replayFrom) {
  /** The metrics show their ordinals. */
  public enum State {
    CONNECTING,
    FAILED,
    AWAITING_HOST,
    PUBLISHING
  }
}
