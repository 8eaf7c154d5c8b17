package drivebridge.drive.words;

/** The Modbus exceptions that a drive sends (VFD-E manual, p. 4-127). */
public final class ExceptionCode {
  public static final int FUNCTION = 1;
  public static final int ADDRESS = 2;
  public static final int VALUE = 3;
  public static final int CANNOT = 4;

  private ExceptionCode() {}
}
