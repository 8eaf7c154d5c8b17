package drivebridge.records.history.samples;

import java.util.EnumSet;
import java.util.Set;

/**
 * A recorded value, or one that was worked out from such.
 *
 * @param time in {@link Ticks}
 * @param value 0 unless the quality has one
 */
public record Sample(long time, Quality quality, double value, Set<Mark> marks) {
  /** The historian's bits of an OPC UA status. */
  public enum Mark {
    CALCULATED,
    INTERPOLATED,
    PARTIAL,
    MULTIPLE_VALUES
  }

  public Sample(long time, Quality quality, double value) {
    this(time, quality, quality.hasValue() ? value : 0, Set.of());
  }

  public static Sample bad(long time, Quality quality) {
    return new Sample(time, quality, 0);
  }

  public boolean good() {
    return quality == Quality.GOOD;
  }

  public Sample marked(Mark mark, boolean applies) {
    if (!applies || !quality.hasValue()) {
      return this;
    }
    Set<Mark> more = EnumSet.of(mark);
    more.addAll(marks);
    return new Sample(time, quality, value, more);
  }
}
