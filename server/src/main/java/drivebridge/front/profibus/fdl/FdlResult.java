package drivebridge.front.profibus.fdl;

/** The results that an answer's frame control byte carries. */
public final class FdlResult {
  public static final int OK = 0x00;
  public static final int NO_RESOURCES = 0x02;
  public static final int NOT_ACTIVATED = 0x03;
  public static final int DATA_LOW = 0x08;
  public static final int DATA_HIGH = 0x0A;

  private FdlResult() {}
}
