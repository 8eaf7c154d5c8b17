package drivebridge.gateway.control;

/** What a successor must do with a motor, in rising order. The names are stored. */
public enum Duty {
  NONE,
  STOP_UNLESS_PLC_RETURNS,
  STOP;

  boolean covers(Duty other) {
    return compareTo(other) >= 0;
  }

  Duty atLeast(Duty other) {
    return covers(other) ? this : other;
  }

  Duty atMost(Duty other) {
    return covers(other) ? other : this;
  }
}
