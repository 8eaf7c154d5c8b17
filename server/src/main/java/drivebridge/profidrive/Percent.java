package drivebridge.profidrive;

import drivebridge.drive.Scale;

/** REF or ACT: signed, in 0.01 % of the drive's top frequency. Negative is reverse. */
public record Percent(int hundredths) {
  private static final int FULL = 10_000;
  private static final int TOLERANCE = 50;

  /** A reference, which is clamped at 100 % either way. */
  public static Percent ofWord(int word) {
    return new Percent(Math.max(-FULL, Math.min(FULL, (short) word)));
  }

  public static Percent of(double hertz, double top) {
    return new Percent(
        (int)
            Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(FULL * hertz / top))));
  }

  public int word() {
    return hundredths & 0xFFFF;
  }

  /** Without the sign. */
  public double hertz(double top) {
    return top * Math.abs(hundredths) / FULL;
  }

  @Override
  public String toString() {
    return new Scale(2).format(hundredths) + " %";
  }

  /** To within half a percent. */
  public boolean near(Percent other) {
    return Math.abs(hundredths - other.hundredths) <= TOLERANCE;
  }
}
