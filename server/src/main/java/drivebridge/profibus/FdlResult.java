package drivebridge.profibus;

/** The results that an answer's frame control byte carries. */
final class FdlResult {
  static final int OK = 0x00;
  static final int NO_RESOURCES = 0x02;
  static final int NOT_ACTIVATED = 0x03;
  static final int DATA_LOW = 0x08;
  static final int DATA_HIGH = 0x0A;

  private FdlResult() {}
}
