package drivebridge.front.mqtt.publish;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.front.mqtt.client.Message;
import drivebridge.front.mqtt.format.Dialect;
import drivebridge.front.mqtt.format.DriveReport;
import drivebridge.front.mqtt.format.Metric;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.records.alarms.Condition;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** One drive on one connection: what has changed, and when that is due. */
final class PublishedDrive {
  /** A little longer than the running hours take to change, so that it adds no traffic. */
  private static final long REPEAT = millis(12_000);

  final ServedDrive drive;
  final DriveMetrics metrics;

  /** As a level of a topic. */
  final String name;

  private final Map<String, Metric> latest = new LinkedHashMap<>();
  private final Set<String> waiting = new LinkedHashSet<>();
  private final Dialect dialect;
  private final long interval;
  private final Clock clock;
  private DriveSnapshot snapshot;
  private long valuesAt;
  private long repeatAt = Clock.NEVER;

  PublishedDrive(
      ServedDrive drive, FeedSources sources, Dialect dialect, int intervalMs, Clock clock) {
    this.drive = drive;
    this.dialect = dialect;
    this.clock = clock;
    interval = millis(intervalMs);
    name = MqttSettings.topicLevel(drive.settings().name());
    metrics = new DriveMetrics(drive, sources);
    snapshot = drive.snapshot();
    Stream.concat(metrics.news(snapshot, snapshot.time()).stream(), metrics.alarmsNow().stream())
        .forEach(metric -> latest.put(metric.info().name(), metric));
  }

  /** For a birth. No later value is stamped earlier, since a host may ignore such a one. */
  DriveReport renew() {
    long now = clock.now().toEpochMilli();
    latest.replaceAll((any, metric) -> metric.at(now));
    waiting.clear();
    valuesAt = clock.nanos() + interval;
    noteSent();
    return report(now);
  }

  DriveReport report() {
    return report(clock.now().toEpochMilli());
  }

  private DriveReport report(long time) {
    return new DriveReport(name, online(), List.copyOf(latest.values()), time);
  }

  List<Message> accept(DriveSnapshot next) {
    if (next.sequence() <= snapshot.sequence()) {
      return List.of();
    }
    boolean wasOnline = online();
    List<Metric> urgent = take(metrics.news(next, snapshot.time()));
    snapshot = next;
    if (online() == wasOnline) {
      return send(urgent);
    }
    waiting.clear();
    return online()
        ? dialect.born(renew())
        : dialect.lost(report(next.link().since().toEpochMilli()));
  }

  List<Message> accept(Condition event) {
    return Stream.concat(
            dialect.alarm(name, event).stream(), send(take(DriveMetrics.of(event))).stream())
        .toList();
  }

  /** After events have been dropped. */
  List<Message> catchUp() {
    return Stream.concat(
            send(take(metrics.alarmsNow())).stream(), accept(drive.snapshot()).stream())
        .toList();
  }

  long dueAt() {
    return waiting.isEmpty() ? repeatAt : valuesAt;
  }

  /** The values that have waited. */
  List<Message> flush() {
    List<Metric> changes = waiting.stream().map(each -> requireNonNull(latest.get(each))).toList();
    waiting.clear();
    valuesAt = clock.nanos() + interval;
    return changes.isEmpty() && !dialect.repeatsStates() ? List.of() : publish(changes);
  }

  /** Notes the changes, and returns those that may not wait. */
  private List<Metric> take(List<Metric> read) {
    List<Metric> urgent = new ArrayList<>();
    for (Metric metric : read) {
      String key = metric.info().name();
      Metric before = requireNonNull(latest.get(key));
      if (!metric.showsSameAs(before)) {
        // After the clock has been set back, the old time would hold all later ones.
        Metric change =
            metric.at(Math.max(metric.time(), Math.min(before.time(), clock.now().toEpochMilli())));
        latest.put(key, change);
        waiting.add(key);
        if (metric.info().state() || interval == 0 || !metric.hasQualityOf(before)) {
          waiting.remove(key);
          urgent.add(change);
        }
      }
    }
    return urgent;
  }

  private List<Message> send(List<Metric> changes) {
    return changes.isEmpty() ? List.of() : publish(changes);
  }

  private List<Message> publish(List<Metric> changes) {
    noteSent();
    return dialect.changed(
        name, changes, () -> report(snapshot.time().toEpochMilli()), clock.now().toEpochMilli());
  }

  private void noteSent() {
    repeatAt = dialect.repeatsStates() ? clock.nanos() + Math.max(interval, REPEAT) : Clock.NEVER;
  }

  private boolean online() {
    return snapshot.link().state() == LinkStatus.State.ONLINE
        || snapshot.link().state() == LinkStatus.State.RESETTING;
  }
}
