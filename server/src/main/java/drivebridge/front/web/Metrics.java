package drivebridge.front.web;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.words.Registers;
import drivebridge.front.mqtt.Feed;
import drivebridge.front.mqtt.FeedStatus;
import drivebridge.front.mqtt.publish.FeedCounts;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.live.PageSources;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.variables.Variable;
import drivebridge.gateway.variables.Variables;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.counters.OperationCounter;
import drivebridge.records.history.History;
import drivebridge.support.notice.Notice;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** The bridge and its drives in Prometheus' terms, read at each scrape. */
final class Metrics {
  /** Takes one value of a metric, with the values of its labels. */
  private interface Report {
    void call(double value, String... labels);
  }

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final PageSources sources;

  Metrics(PageSources sources) {
    this.sources = sources;
    drives();
    bridge();
    feed();
  }

  MetricSnapshots now() {
    return registry.scrape();
  }

  Response scrape() {
    var out = new ByteArrayOutputStream();
    Uncheck.run(() -> PrometheusTextFormatWriter.create().write(out, now()));
    return Response.of(200, PrometheusTextFormatWriter.CONTENT_TYPE, out.toByteArray());
  }

  private void drives() {
    for (Variable variable : Variables.ALL) {
      if (!variable.metric().isEmpty()) {
        ofEachDrive(
            variable.metric(),
            help(variable),
            drive ->
                variable.isOn(drive.settings())
                    ? good(variable.read().apply(drive.snapshot()))
                    : null);
      }
    }
    for (OperationCounter counter : OperationCounter.values()) {
      ofEachDrive(
          counter.metric,
          counter.description,
          drive -> sources.counters().of(drive).map(counter::of).value());
    }
    ofEachDrive(
        "drive_simulated",
        "1 for a drive whose values the bridge invents.",
        drive -> drive.settings().simulated() ? 1 : 0);
    ofEachDrive(
        "drive_up",
        "1 while the drive answers its polls.",
        drive -> drive.snapshot().source(Registers.STATUS_WORD).value() == null ? 0 : 1);
    ofEachDrive(
        "cycle_seconds",
        "The mean of the last 16 poll periods.",
        drive -> {
          DriveSnapshot now = drive.snapshot();
          return good(now.status().map(any -> now.module().cycleTimeMs()));
        });
    add(
        "alarm_active",
        "1 while the alarm in the label 'alarm' is active.",
        report -> {
          for (ServedDrive drive : sources.drives().all()) {
            String name = drive.settings().name();
            for (Alarm alarm : Alarm.values()) {
              boolean active = sources.alarms().condition(name, alarm).inAlarm();
              report.call(active ? 1 : 0, drive.line().name(), name, alarm.label());
            }
          }
        },
        "line",
        "drive",
        "alarm");
  }

  private void bridge() {
    var history = Optional.ofNullable(sources.history());
    single(
        "history_paused",
        "1 while the history cannot be written.",
        () -> history.map(kept -> kept.pausedBecause() == null ? 0 : 1));
    single(
        "history_oldest_seconds",
        "The oldest time that the history keeps, since 1970.",
        () -> history.map(History::oldest).map(Instant::getEpochSecond));
    single(
        "certificate_expiry_seconds",
        "When the first certificate of the server, its clients or their CAs ends, since 1970.",
        () -> sources.alarms().firstCertificateEnd().map(Instant::getEpochSecond));
    add(
        "notices",
        "How many notices there are, by the label 'kind'.",
        report -> {
          List<Notice> notices = sources.notices().get();
          for (Notice.Kind kind : Notice.Kind.values()) {
            report.call(
                (double) notices.stream().filter(notice -> notice.kind() == kind).count(),
                kind.name().toLowerCase(Locale.ROOT));
          }
        },
        "kind");
  }

  private void feed() {
    Feed feed = sources.feed();
    single(
        "mqtt_state",
        "0 connecting, 1 failed, 2 waiting for the primary host, 3 publishing.",
        () -> feed.status().map(status -> status.state().ordinal()));
    add(
        "mqtt_failure",
        "1 while the feed has no connection, with the label 'cause'.",
        report ->
            feed.status()
                .filter(status -> status.state() == FeedStatus.State.FAILED)
                .ifPresent(status -> report.call(1, status.text())),
        "cause");
    single(
        "mqtt_replay_from_seconds",
        "The oldest time that is still to be replayed.",
        () -> feed.status().map(FeedStatus::replayFrom).map(Instant::getEpochSecond));
    FeedCounts counts = feed.counts();
    ofFeed("connections", "Connections that a broker has accepted.", counts.connections);
    ofFeed("rebirths", "Rebirths that a host has asked for.", counts.rebirths);
    ofFeed("messages", "Messages published.", counts.messages);
    ofFeed("bytes", "Bytes of their topics and payloads.", counts.bytes);
    ofFeed("refused_commands", "Commands that came over MQTT.", counts.refusedCommands);
  }

  private void ofFeed(String name, String help, Number count) {
    single("mqtt_" + name + "_total", help, () -> sources.feed().status().map(any -> count));
  }

  private void single(String name, String help, Supplier<Optional<? extends Number>> read) {
    add(name, help, report -> read.get().ifPresent(value -> report.call(value.doubleValue())));
  }

  /** {@code read} gives a time in milliseconds, and null where the drive has no such value. */
  private void ofEachDrive(String name, String help, Function<ServedDrive, @Nullable Number> read) {
    double divisor = name.contains("_seconds") ? 1000 : 1;
    add(
        name,
        help,
        report -> {
          for (ServedDrive drive : sources.drives().all()) {
            Number value = read.apply(drive);
            if (value != null) {
              report.call(
                  value.doubleValue() / divisor, drive.line().name(), drive.settings().name());
            }
          }
        },
        "line",
        "drive");
  }

  private void add(String name, String help, Consumer<Report> read, String... labels) {
    String whole = "drivebridge_" + name;
    if (name.endsWith("_total")) {
      CounterWithCallback.builder()
          .name(whole)
          .help(help)
          .labelNames(labels)
          .callback(report -> read.accept(report::call))
          .register(registry);
    } else {
      GaugeWithCallback.builder()
          .name(whole)
          .help(help)
          .labelNames(labels)
          .callback(report -> read.accept(report::call))
          .register(registry);
    }
  }

  /** A value that is not good is left out, so that a graph shows a gap and not an old number. */
  private static @Nullable Number good(Reading<? extends Number> reading) {
    return reading.status() == Status.GOOD ? reading.value() : null;
  }

  private static String help(Variable variable) {
    List<String> choices = variable.choices();
    return choices.isEmpty()
        ? variable.description()
        : IntStream.range(0, choices.size())
            .mapToObj(number -> number + " " + choices.get(number))
            .collect(joining(", ", "", "."));
  }
}
