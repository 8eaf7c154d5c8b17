package drivebridge.front.mqtt.format;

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
