package drivebridge.gateway;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Whether a drive answers its polls, and since when that has been so.
 *
 * <p>A drive that is quiet after a reset stays {@code RESETTING} until it has answered a poll.
 */
public record Contact(State state, Instant since) {
  /** The states, of which only {@code ONLINE} takes commands other than stop. */
  public enum State {
    STARTING,
    ONLINE,
    RESETTING,
    LOST,
    /** Nothing is ever sent to the drive. */
    TEST_MODE
  }

  /** What a reading from the drive is worth in this state. */
  <T> Reading<T> qualify(@Nullable Reading<T> reading) {
    if (state == State.LOST) {
      return Reading.bad(Status.NO_COMMUNICATION, since);
    }
    if (state == State.TEST_MODE) {
      return Reading.bad(Status.NOT_READ, since);
    }
    if (reading == null) {
      return Reading.bad(Status.WAITING, since);
    }
    return state == State.RESETTING && reading.status() == Status.GOOD
        ? new Reading<>(reading.value(), Status.UNCERTAIN, reading.time())
        : reading;
  }
}
