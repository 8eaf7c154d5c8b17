package drivebridge.drive.profidrive;

import java.util.List;
import java.util.Locale;

/**
 * REF or ACT: a signed share of the drive's top frequency. Negative is reverse.
 *
 * @param full the steps that make 100 %
 */
public record Percent(int steps, int full) {
  /** The profile's own 100 %, and Vacon's. */
  public static final List<Integer> FULL_SCALES = List.of(0x4000, 10_000);

  /** A reference, which is clamped at 100 % either way. */
  public static Percent ofWord(int word, int full) {
    return new Percent(Math.max(-full, Math.min(full, (short) word)), full);
  }

  public static Percent of(double hertz, double top, int full) {
    return new Percent(
        (int) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(full * hertz / top))),
        full);
  }

  public int word() {
    return steps & 0xFFFF;
  }

  /** Without the sign. */
  public double hertz(double top) {
    return top * Math.abs(steps) / full;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.2f %%", 100.0 * steps / full);
  }

  /** To within half a percent. */
  public boolean near(Percent other) {
    return 200 * Math.abs(steps - other.steps) <= full;
  }
}
