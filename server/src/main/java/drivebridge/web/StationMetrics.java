package drivebridge.web;

import drivebridge.gateway.Drive;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.module.StationMargin;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;

/** The margins of the PROFIBUS stations. A drive that is not on the bus has none. */
final class StationMetrics {
  private final DriveRegistry drives;
  private final PrometheusRegistry registry;

  private StationMetrics(DriveRegistry drives, PrometheusRegistry registry) {
    this.drives = drives;
    this.registry = registry;
  }

  static void register(DriveRegistry drives, PrometheusRegistry registry) {
    var metrics = new StationMetrics(drives, registry);
    metrics.counter(
        "retries_received", "Requests that the master has sent again.", StationMargin::retries);
    metrics.counter(
        "answers_withheld",
        "Answers that were not sent, since they might have been late.",
        StationMargin::withheld);
    metrics.counter(
        "bad_frames", "Damaged or cut-off frames on the whole bus.", StationMargin::badFrames);
    metrics.seconds(
        "longest_turnaround",
        "The longest that an answer can have taken.",
        StationMargin::longestTurnaroundMs);
    metrics.seconds(
        "slot_time",
        "How long the master is taken to wait for an answer.",
        StationMargin::slotTimeMs);
  }

  private void counter(String name, String help, ToDoubleFunction<StationMargin> read) {
    CounterWithCallback.builder()
        .name(Metrics.PREFIX + "profibus_" + name + "_total")
        .help(help)
        .labelNames("line", "drive")
        .callback(
            report ->
                forEachStation((margin, labels) -> report.call(read.applyAsDouble(margin), labels)))
        .register(registry);
  }

  private void seconds(String name, String help, ToDoubleFunction<StationMargin> milliseconds) {
    GaugeWithCallback.builder()
        .name(Metrics.PREFIX + "profibus_" + name + "_seconds")
        .help(help)
        .labelNames("line", "drive")
        .callback(
            report ->
                forEachStation(
                    (margin, labels) ->
                        report.call(milliseconds.applyAsDouble(margin) / 1000, labels)))
        .register(registry);
  }

  private void forEachStation(BiConsumer<StationMargin, String[]> report) {
    for (Drive drive : drives.all()) {
      if (drive.settings().onBus()) {
        report.accept(
            drive.snapshot().module().station().margin(),
            new String[] {drive.line().name(), drive.settings().name()});
      }
    }
  }
}
