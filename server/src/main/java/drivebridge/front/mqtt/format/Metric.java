package drivebridge.front.mqtt.format;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value at a time.
 *
 * @param value a Number, a Boolean or a String; null if it is bad
 * @param uncertain whether it may no longer be true
 * @param time in ms since 1970
 */
public record Metric(MetricInfo info, @Nullable Object value, boolean uncertain, long time) {
  /** A good value whose change is sent at once. */
  public static Metric ofState(String name, Object value, long time) {
    var info = new MetricInfo(name, MetricInfo.Type.of(value), true, "", null, List.of());
    return new Metric(info, value, false, time);
  }

  public Metric at(long other) {
    return new Metric(info, value, uncertain, other);
  }

  public boolean hasQualityOf(Metric other) {
    return uncertain == other.uncertain && (value == null) == (other.value == null);
  }

  public boolean showsSameAs(Metric other) {
    return uncertain == other.uncertain && Objects.equals(value, other.value);
  }
}
