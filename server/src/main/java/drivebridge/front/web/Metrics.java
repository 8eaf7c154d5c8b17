package drivebridge.front.web;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.Quantity;
import drivebridge.drive.words.Registers;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.OperationTotals;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.Counters;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.Condition;
import drivebridge.records.history.History;
import drivebridge.support.notice.Notice;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** The drives in Prometheus' terms, read from their snapshots at each scrape. */
final class Metrics {
  static final String PREFIX = "drivebridge_";

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final DriveSeries series;

  Metrics(PageSources sources) {
    DriveRegistry drives = sources.drives();
    series = new DriveSeries(drives::all, registry);
    Alarms alarms = sources.alarms();
    History history = sources.history();
    FeedMetrics.register(sources.feed(), registry);
    StationMetrics.register(drives, registry);
    if (history != null) {
      GaugeWithCallback.builder()
          .name(PREFIX + "history_paused")
          .help("1 while the history cannot be written.")
          .callback(report -> report.call(history.pausedBecause() == null ? 0 : 1))
          .register(registry);
      GaugeWithCallback.builder()
          .name(PREFIX + "history_oldest_seconds")
          .help("The oldest time that the history keeps, since 1970.")
          .callback(
              report ->
                  Optional.ofNullable(history.oldest())
                      .ifPresent(time -> report.call((double) time.getEpochSecond())))
          .register(registry);
    }
    GaugeWithCallback.builder()
        .name(PREFIX + "notices")
        .help("How many things of that kind are amiss with the bridge itself.")
        .labelNames("kind")
        .callback(
            report -> {
              for (Notice.Kind kind : Notice.Kind.values()) {
                report.call(
                    (double)
                        sources.notices().get().stream()
                            .filter(notice -> notice.kind() == kind)
                            .count(),
                    kind.name().toLowerCase(Locale.ROOT));
              }
            })
        .register(registry);
    series.gauge(
        "drive_simulated",
        "1 for a drive whose values the bridge invents.",
        drive -> Reading.good(drive.settings().simulated() ? 1 : 0, drive.snapshot().time()));
    gauge(
        "drive_up",
        "1 while the drive answers its polls.",
        now -> Reading.good(now.source(Registers.STATUS_WORD).value() == null ? 0 : 1, now.time()));
    gauge(
        "drive_identity",
        "0 unchecked, 1 fits, 2 doubted.",
        now -> Reading.good(now.identity().shown().ordinal(), now.time()));
    gauge(
        "drive_state",
        "0 stopped, 1 stopping, 2 standby, 3 running.",
        now -> now.status().map(word -> word.state().ordinal()));
    gauge("drive_fault_code", "The drive's fault number; 0 for none.", DriveSnapshot::faultNumber);
    gauge("drive_warning_code", "The drive's warning number; 0 for none.", DriveSnapshot::warning);
    gauge(
        "cycle_seconds",
        "The mean of the last 16 poll periods.",
        now -> now.status().map(any -> now.module().cycleTimeMs() / 1000));
    gauge(
        "profibus_state",
        "0 disabled, 1 no bus, 2 waiting for parameters, 3 for a module, 4 exchanging.",
        now -> Reading.good(now.module().station().state().ordinal(), now.time()));
    for (Quantity quantity : Quantity.values()) {
      gauge(
          quantity.name().toLowerCase(Locale.ROOT) + suffix(quantity),
          "The drive's " + quantity.words() + ".",
          now ->
              now.family().measures(quantity)
                  ? now.quantity(quantity)
                  : Reading.bad(Status.NOT_FOUND, now.time()));
    }
    Function<ServedDrive, OperationTotals> totals =
        drive -> requireNonNull(sources.counters().of(drive).value());
    series.counter(
        "power_on_seconds",
        "How long the drive has been seen to have power.",
        drive -> totals.apply(drive).powerOnMs() / 1000.0);
    series.counter(
        "operation_seconds",
        "How long its motor has been seen to turn.",
        drive -> totals.apply(drive).operationMs() / 1000.0);
    series.counter(
        "starts",
        "How often it has been seen to start.",
        drive -> (double) totals.apply(drive).starts());
    counter("polls", "Status polls, answered or not.", Counters::polls);
    counter("timeouts", "Requests without a reply.", Counters::timeouts);
    counter("late_replies", "Replies that came after their time-out.", Counters::lateReplies);
    counter(
        "crc_errors",
        "Damaged replies, and sound ones that answered something else.",
        Counters::crcErrors);
    counter("exceptions", "Requests that the drive refused.", Counters::exceptions);
    counter("overruns", "Polls that started a whole cycle late.", Counters::overruns);
    counter(
        "parameter_writes",
        "Writes that reached the drive's EEPROM, or may have.",
        Counters::parameterWrites);
    GaugeWithCallback.builder()
        .name(PREFIX + "alarm_active")
        .help("1 while the alarm is enabled and active.")
        .labelNames("line", "drive", "alarm")
        .callback(
            report ->
                drives
                    .all()
                    .forEach(
                        drive -> {
                          for (Alarm alarm : Alarm.values()) {
                            Condition condition = alarms.condition(drive.settings().name(), alarm);
                            report.call(
                                condition.inAlarm() ? 1 : 0,
                                drive.line().name(),
                                drive.settings().name(),
                                alarm.label());
                          }
                        }))
        .register(registry);
  }

  Response scrape() {
    var out = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.create().write(out, registry.scrape());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Response.of(200, PrometheusTextFormatWriter.CONTENT_TYPE, out.toByteArray());
  }

  private void gauge(
      String name, String help, Function<DriveSnapshot, Reading<? extends Number>> read) {
    series.gauge(name, help, read.compose(ServedDrive::snapshot));
  }

  private void counter(String name, String help, ToLongFunction<Counters> read) {
    series.counter(
        name, help, drive -> (double) read.applyAsLong(drive.snapshot().module().counters()));
  }

  private static String suffix(Quantity quantity) {
    return switch (quantity) {
      case FREQUENCY_COMMAND, OUTPUT_FREQUENCY -> "_hertz";
      case OUTPUT_CURRENT -> "_amperes";
      case DC_BUS_VOLTAGE, OUTPUT_VOLTAGE -> "_volts";
      case TEMPERATURE -> "_celsius";
      case SPEED -> "_rpm";
      case TORQUE -> "_percent";
      case OUTPUT_POWER -> "_kilowatts";
      case ENERGY -> "_kilowatt_hours";
    };
  }
}
