package drivebridge.front.mqtt.publish;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Quantity;
import drivebridge.front.mqtt.format.Metric;
import drivebridge.front.mqtt.format.MetricInfo;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.OperationTotals;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.CyclicVariable;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.Condition;
import drivebridge.records.history.queries.ChangePage;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The metrics that one drive has, and their values from a snapshot, an alarm or the history.
 * Immutable.
 */
final class DriveMetrics {
  private static final MetricInfo POWER_ON =
      counter("PowerOnDuration", MetricInfo.Type.DOUBLE, "ms");
  private static final MetricInfo OPERATION =
      counter("OperationDuration", MetricInfo.Type.DOUBLE, "ms");
  private static final MetricInfo STARTS =
      counter("OperationCycleCounter", MetricInfo.Type.INT64, "");
  private static final MetricInfo MODEL =
      MetricInfo.ofState("Properties/Model", MetricInfo.Type.STRING);
  private static final MetricInfo DESCRIPTION =
      MetricInfo.ofState("Properties/Description", MetricInfo.Type.STRING);
  private static final MetricInfo SERIAL_NUMBER =
      MetricInfo.ofState("Properties/SerialNumber", MetricInfo.Type.STRING);
  private static final MetricInfo ASSET_ID =
      MetricInfo.ofState("Properties/AssetId", MetricInfo.Type.STRING);
  private static final MetricInfo SIMULATED =
      MetricInfo.ofState("Properties/Simulated", MetricInfo.Type.BOOLEAN);

  private record Recorded(CyclicVariable variable, MetricInfo info) {}

  /** By their paths in the history. */
  private final Map<String, Recorded> recorded = new LinkedHashMap<>();

  private final ServedDrive drive;
  private final Family family;
  private final FeedSources sources;

  DriveMetrics(ServedDrive drive, FeedSources sources) {
    this.drive = drive;
    this.sources = sources;
    family = drive.settings().family();
    CyclicVariable.of(family)
        .forEach(variable -> recorded.put(variable.path(), new Recorded(variable, info(variable))));
  }

  /**
   * All but the alarms. A change has the time that the history gives it, for which {@code before}
   * is that of the previous snapshot.
   */
  List<Metric> of(DriveSnapshot snapshot, Instant before) {
    List<Metric> metrics = new ArrayList<>();
    for (Recorded each : recorded.values()) {
      Reading<? extends Number> reading = each.variable().read().apply(snapshot);
      metrics.add(
          new Metric(
              each.info(),
              reading.map(number -> each.variable().value(number.doubleValue(), family)).value(),
              reading.status().uncertain(),
              (reading.time().isAfter(before) ? reading.time() : snapshot.time()).toEpochMilli()));
    }
    long time = snapshot.time().toEpochMilli();
    Reading<OperationTotals> counters = sources.counters().of(drive);
    OperationTotals totals = requireNonNull(counters.value());
    boolean uncertain = counters.status() != Status.GOOD;
    DriveSettings settings = drive.settings();
    Collections.addAll(
        metrics,
        new Metric(POWER_ON, totals.powerOnMs(), uncertain, time),
        new Metric(OPERATION, totals.operationMs(), uncertain, time),
        new Metric(STARTS, totals.starts(), uncertain, time),
        new Metric(MODEL, family.name(), false, time),
        new Metric(DESCRIPTION, settings.description(), false, time),
        new Metric(SERIAL_NUMBER, settings.serialNumber(), false, time),
        new Metric(ASSET_ID, settings.asset().assetId(), false, time),
        new Metric(SIMULATED, settings.simulated(), false, time));
    return metrics;
  }

  List<Metric> alarmsNow() {
    return Stream.of(Alarm.values())
        .flatMap(alarm -> of(sources.alarms().condition(drive.settings().name(), alarm)).stream())
        .toList();
  }

  static List<Metric> of(Condition event) {
    String folder = "Alarms/" + event.alarm().label() + "/";
    long time = event.time().toEpochMilli();
    boolean active = event.inAlarm();
    return List.of(
        new Metric(
            MetricInfo.ofState(folder + "Active", MetricInfo.Type.BOOLEAN), active, false, time),
        new Metric(
            MetricInfo.ofState(folder + "Acknowledged", MetricInfo.Type.BOOLEAN),
            event.acknowledged().on(),
            false,
            time),
        new Metric(
            MetricInfo.ofState(folder + "Message", MetricInfo.Type.STRING),
            active ? event.message() : "",
            false,
            time));
  }

  Set<String> recordedPaths() {
    return recorded.keySet();
  }

  /** In the order of their times. */
  List<Metric> of(ChangePage page) {
    Stream<Metric> samples =
        page.changes().stream()
            .map(
                change -> {
                  Recorded each = requireNonNull(recorded.get(change.path()));
                  Sample sample = change.sample();
                  return new Metric(
                      each.info(),
                      sample.quality().hasValue()
                          ? each.variable().value(sample.value(), family)
                          : null,
                      sample.quality().hasValue() && sample.quality() != Quality.GOOD,
                      sample.time() / Ticks.MILLISECOND);
                });
    return Stream.concat(samples, page.events().stream().flatMap(event -> of(event).stream()))
        .sorted(Comparator.comparingLong(Metric::time))
        .toList();
  }

  private static MetricInfo counter(String name, MetricInfo.Type type, String unit) {
    return new MetricInfo("OperationCounters/" + name, type, false, unit, null, List.of());
  }

  private static MetricInfo info(CyclicVariable variable) {
    MetricInfo.Type type =
        switch (variable.type()) {
          case WORD -> MetricInfo.Type.UINT16;
          case ENUMERATION -> MetricInfo.Type.INT32;
          case FLAG -> MetricInfo.Type.BOOLEAN;
          case ANALOG -> MetricInfo.Type.DOUBLE;
          case FAULT_TEXT, WARNING_TEXT -> MetricInfo.Type.STRING;
        };
    Quantity quantity =
        Stream.of(Quantity.values())
            .filter(each -> variable.path().equals("Status." + each.label()))
            .findAny()
            .orElse(null);
    // A process word may carry a measured value.
    boolean state = quantity == null && !variable.path().startsWith("ProcessData.");
    return new MetricInfo(
        variable.path().replace('.', '/'),
        type,
        state,
        variable.unit(),
        quantity,
        variable.names());
  }
}
