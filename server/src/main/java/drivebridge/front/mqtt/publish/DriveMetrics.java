package drivebridge.front.mqtt.publish;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.Family;
import drivebridge.front.mqtt.format.Metric;
import drivebridge.front.mqtt.format.MetricInfo;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.OperationTotals;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.Condition;
import drivebridge.records.counters.OperationCounter;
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
import org.jspecify.annotations.Nullable;

/** The metrics that one drive has, and their values from a snapshot, an alarm or the history. */
final class DriveMetrics {
  private static final class Recorded {
    final Variable variable;
    final MetricInfo info;
    @Nullable Reading<?> told;

    Recorded(Variable variable, MetricInfo info) {
      this.variable = variable;
      this.info = info;
    }
  }

  /** By their paths in the history. */
  private final Map<String, Recorded> recorded = new LinkedHashMap<>();

  private final ServedDrive drive;
  private final Family family;
  private final FeedSources sources;
  private @Nullable Reading<OperationTotals> toldTotals;
  private @Nullable DriveSettings toldSettings;
  private boolean recordedChange;

  DriveMetrics(ServedDrive drive, FeedSources sources) {
    this.drive = drive;
    this.sources = sources;
    family = drive.settings().family();
    Variables.recorded(family)
        .forEach(variable -> recorded.put(variable.path(), new Recorded(variable, info(variable))));
  }

  /**
   * What may have changed since the last call, apart from the alarms; at first all of it. A change
   * has the time that the history gives it, for which {@code before} is that of the previous
   * snapshot.
   */
  List<Metric> news(DriveSnapshot snapshot, Instant before) {
    List<Metric> metrics = new ArrayList<>();
    for (Recorded each : recorded.values()) {
      Reading<? extends Number> reading = each.variable.read().apply(snapshot);
      if (!reading.showsSameAs(each.told)) {
        each.told = reading;
        recordedChange = true;
        Object value =
            reading.map(number -> each.variable.value(number.doubleValue(), family)).value();
        Instant at = reading.time().isAfter(before) ? reading.time() : snapshot.time();
        metrics.add(new Metric(each.info, value, reading.status().uncertain(), at.toEpochMilli()));
      }
    }
    long time = snapshot.time().toEpochMilli();
    Reading<OperationTotals> totals = sources.counters().of(drive);
    if (!totals.showsSameAs(toldTotals)) {
      toldTotals = totals;
      for (OperationCounter counter : OperationCounter.values()) {
        Object total = totals.map(counter::of).value();
        metrics.add(new Metric(info(counter), total, totals.status() != Status.GOOD, time));
      }
    }
    DriveSettings settings = drive.settings();
    if (!settings.equals(toldSettings)) {
      toldSettings = settings;
      Collections.addAll(
          metrics,
          property("Model", family.name(), time),
          property("Description", settings.description(), time),
          property("SerialNumber", settings.serialNumber(), time),
          property("AssetId", settings.asset().assetId(), time),
          property("Simulated", settings.simulated(), time));
    }
    return metrics;
  }

  /** Whether the news since the last call has had anything that the history records. */
  boolean takeRecordedChange() {
    boolean any = recordedChange;
    recordedChange = false;
    return any;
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
        Metric.ofState(folder + "Active", active, time),
        Metric.ofState(folder + "Acknowledged", event.acknowledged().on(), time),
        Metric.ofState(folder + "Message", active ? event.message() : "", time));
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
                      each.info,
                      sample.quality().hasValue()
                          ? each.variable.value(sample.value(), family)
                          : null,
                      sample.quality().hasValue() && sample.quality() != Quality.GOOD,
                      sample.time() / Ticks.MILLISECOND);
                });
    return Stream.concat(samples, page.events().stream().flatMap(event -> of(event).stream()))
        .sorted(Comparator.comparingLong(Metric::time))
        .toList();
  }

  private static Metric property(String name, Object value, long time) {
    return Metric.ofState("Properties/" + name, value, time);
  }

  private static MetricInfo info(OperationCounter counter) {
    String name = counter.path.replace('.', '/');
    return counter.isDuration()
        ? new MetricInfo(name, MetricInfo.Type.DOUBLE, false, "ms", null, List.of())
        : new MetricInfo(name, MetricInfo.Type.INT64, false, "", null, List.of());
  }

  private MetricInfo info(Variable variable) {
    return new MetricInfo(
        variable.path().replace('.', '/'),
        variable.type() == Variable.Plain.WORD
            ? MetricInfo.Type.UINT16
            : MetricInfo.Type.of(variable.value(0, family)),
        !variable.fluctuates(),
        variable.unit(),
        variable.type() instanceof Variable.Analog analog
            ? family.monitor(analog.quantity()).range()
            : null,
        variable.choices());
  }
}
