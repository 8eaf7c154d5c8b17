package drivebridge.gateway.snapshot;

import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Whether a drive answers its polls, and since when that has been so.
 *
 * <p>A drive that is quiet after a reset stays {@code RESETTING} until it has answered a poll.
 */
public record LinkStatus(State state, Instant since) {
  /** The states, of which only {@code ONLINE} takes commands other than stop. */
  public enum State {
    STARTING,
    ONLINE,
    RESETTING,
    LOST,
    /** The line's thread is stuck in its port, so that not even a stop can go out. */
    HUNG,
    /** Nothing is ever sent to the drive. */
    TEST_MODE
  }

  /** Whether the drive is out of reach, for whichever reason. */
  public boolean lost() {
    return state == State.LOST || state == State.HUNG;
  }

  /** What a reading from the drive is worth in this state. */
  <T> Reading<T> qualify(@Nullable Reading<T> reading) {
    if (lost()) {
      return Reading.bad(Status.NO_COMMUNICATION, since);
    }
    if (state == State.TEST_MODE) {
      return Reading.bad(Status.OUT_OF_SERVICE, since);
    }
    if (reading == null) {
      return Reading.bad(Status.WAITING, since);
    }
    return state == State.RESETTING ? reading.outdated() : reading;
  }
}
