package drivebridge.front.mqtt.format;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.family.Quantity;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;

/**
 * Encodes metrics as Sparkplug B. Each has its name and data type in every message, since some
 * consumers cannot do without.
 */
final class SparkplugPayload {
  private static final int BAD = 0;
  private static final int STALE = 500;

  /** What a message's metrics are. */
  enum Kind {
    BIRTH,
    DATA,
    HISTORY
  }

  private SparkplugPayload() {}

  static Payload.Builder of(List<Metric> metrics, Kind kind, long time) {
    var payload = Payload.newBuilder().setTimestamp(time);
    // A host may ignore a value that is older than the one it has, so a birth's are all new.
    metrics.stream()
        .map(metric -> kind == Kind.BIRTH ? metric.at(time) : metric)
        .sorted(Comparator.comparingLong(Metric::time))
        .forEach(metric -> payload.addMetrics(encode(metric, kind)));
    return payload;
  }

  private static Payload.Metric.Builder encode(Metric metric, Kind kind) {
    MetricInfo info = metric.info();
    var encoded =
        Payload.Metric.newBuilder()
            .setName(info.name())
            .setTimestamp(metric.time())
            .setDatatype(dataType(info.type()).getNumber());
    // Ignition reads Sparkplug's numbers for a quality as good ones, so only a good value is sent.
    Object value = metric.uncertain() ? null : metric.value();
    if (value == null) {
      encoded.setIsNull(true);
      property(encoded, "Quality", DataType.Int32)
          .setIntValue(metric.value() == null ? BAD : STALE);
    } else {
      switch (info.type()) {
        case UINT16, INT32 -> encoded.setIntValue(((Number) value).intValue());
        case INT64 -> encoded.setLongValue(((Number) value).longValue());
        case DOUBLE -> encoded.setDoubleValue(((Number) value).doubleValue());
        case BOOLEAN -> encoded.setBooleanValue((Boolean) value);
        case STRING -> encoded.setStringValue((String) value);
      }
    }
    if (kind == Kind.BIRTH) {
      describe(info, encoded);
    } else if (kind == Kind.HISTORY) {
      encoded.setIsHistorical(true);
    }
    return encoded;
  }

  /** These names are Ignition's, and not Sparkplug's. */
  private static void describe(MetricInfo info, Payload.Metric.Builder encoded) {
    Quantity.Range range = info.range();
    if (!info.unit().isEmpty()) {
      property(encoded, "engUnit", DataType.String).setStringValue(info.unit());
    }
    if (range != null) {
      property(encoded, "engLow", DataType.Double).setDoubleValue(range.low());
      property(encoded, "engHigh", DataType.Double).setDoubleValue(range.high());
    }
    if (!info.choices().isEmpty()) {
      String choices =
          IntStream.range(0, info.choices().size())
              .mapToObj(i -> i + " " + info.choices().get(i))
              .collect(joining(", "));
      property(encoded, "documentation", DataType.String).setStringValue(choices);
    }
  }

  /** Adds a property, whose value is still to be set. */
  private static Payload.PropertyValue.Builder property(
      Payload.Metric.Builder metric, String key, DataType type) {
    return metric.getPropertiesBuilder().addKeys(key).addValuesBuilder().setType(type.getNumber());
  }

  private static DataType dataType(MetricInfo.Type type) {
    return switch (type) {
      case UINT16 -> DataType.UInt16;
      case INT32 -> DataType.Int32;
      case INT64 -> DataType.Int64;
      case DOUBLE -> DataType.Double;
      case BOOLEAN -> DataType.Boolean;
      case STRING -> DataType.String;
    };
  }
}
