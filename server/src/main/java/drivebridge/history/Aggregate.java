package drivebridge.history;

/** The aggregates of OPC UA Part 13 that are offered. */
public enum Aggregate {
  INTERPOLATIVE,
  AVERAGE,
  TIME_AVERAGE,
  TIME_AVERAGE_2,
  MINIMUM,
  MAXIMUM,
  COUNT,
  START,
  END;

  public boolean needsNumbers() {
    return this != COUNT && this != START && this != END;
  }
}
