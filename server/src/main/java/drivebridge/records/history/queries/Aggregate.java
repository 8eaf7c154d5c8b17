package drivebridge.records.history.queries;

/** The aggregates of OPC UA Part 13 that are offered. */
public enum Aggregate {
  INTERPOLATIVE,
  AVERAGE,
  TIME_AVERAGE,
  TIME_AVERAGE_2,
  MINIMUM,
  MAXIMUM,
  MINIMUM_2,
  MAXIMUM_2,
  COUNT,
  START,
  END,
  DURATION_IN_STATE_ZERO,
  DURATION_IN_STATE_NON_ZERO;

  public boolean suitsTexts() {
    return this == COUNT || this == START || this == END;
  }

  public boolean suitsFlags() {
    return suitsTexts() || this == DURATION_IN_STATE_ZERO || this == DURATION_IN_STATE_NON_ZERO;
  }
}
