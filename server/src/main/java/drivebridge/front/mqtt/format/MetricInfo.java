package drivebridge.front.mqtt.format;

import drivebridge.drive.family.Quantity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a metric is.
 *
 * @param name its path, such as Status/OutputFrequency
 * @param state whether a change is sent at once
 * @param range null if it has none
 * @param choices the names of an enumeration's values; otherwise empty
 */
public record MetricInfo(
    String name,
    Type type,
    boolean state,
    String unit,
    Quantity.@Nullable Range range,
    List<String> choices) {
  /** Those that Sparkplug's consumers agree on. They do not on UInt32. */
  public enum Type {
    UINT16,
    INT32,
    INT64,
    DOUBLE,
    BOOLEAN,
    STRING;

    public static Type of(Object value) {
      if (value instanceof Number) {
        return value instanceof Double ? DOUBLE : value instanceof Long ? INT64 : INT32;
      }
      return value instanceof Boolean ? BOOLEAN : STRING;
    }
  }
}
