package drivebridge.gateway.control;

import drivebridge.gateway.model.Controller;
import org.jspecify.annotations.Nullable;

/**
 * A start that the drive may have carried out in part or too late, which a stop must follow (rule
 * 3).
 */
final class PartialStart {
  private enum State {
    NONE,
    /** Its second half may yet complete it. */
    UNDER_WAY,
    ENDED
  }

  private State state = State.NONE;
  private @Nullable Controller sender;

  void sentBy(Controller controller) {
    sender = controller;
    state = state == State.NONE ? State.UNDER_WAY : state;
  }

  /** The drive has acknowledged a whole start since. */
  void completed() {
    state = State.NONE;
  }

  /** Notes that a start has left the queue, however it ended. */
  void startEnded() {
    state = state == State.NONE ? state : State.ENDED;
  }

  /** Once for each: whose start has ended half done, so that the motor must be stopped. */
  @Nullable Controller takeEnded() {
    if (state != State.ENDED) {
      return null;
    }
    state = State.NONE;
    return sender;
  }
}
