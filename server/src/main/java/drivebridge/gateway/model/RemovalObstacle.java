package drivebridge.gateway.model;

/** What stands in the way of taking a drive out of service (rule 12). */
public enum RemovalObstacle {
  NONE,
  /** Its motor is at rest or being stopped, and the drive could restart it. A stop settles that. */
  MAY_RESTART,
  /** Its motor runs on a command from the bus, or under a controller. */
  RUNNING,
  /** It does not answer, and a run may be in force. */
  MAY_BE_RUNNING,
  /** It has not shown that it has obeyed a stop. */
  KEPT_STOP,
  /** It runs without the bridge, and its own time-out would stop it once it is no longer polled. */
  WOULD_TIME_OUT,
  /** Its line hangs, or is shutting down. */
  NO_ANSWER;

  /** Whether the drive may not be removed without a word from the user. */
  public boolean bars() {
    return compareTo(MAY_RESTART) > 0;
  }
}
