package drivebridge.front.web;

import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.module.StationMargin;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.function.ToDoubleFunction;

/** The margins of the PROFIBUS stations. A drive that is not on the bus has none. */
final class StationMetrics {
  private final DriveSeries series;

  private StationMetrics(DriveSeries series) {
    this.series = series;
  }

  static void register(DriveRegistry drives, PrometheusRegistry registry) {
    var metrics =
        new StationMetrics(
            new DriveSeries(
                () -> drives.all().stream().filter(drive -> drive.settings().onBus()).toList(),
                registry));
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
    series.counter("profibus_" + name, help, drive -> read.applyAsDouble(margin(drive)));
  }

  private void seconds(String name, String help, ToDoubleFunction<StationMargin> milliseconds) {
    series.gauge(
        "profibus_" + name + "_seconds",
        help,
        drive ->
            Reading.good(
                milliseconds.applyAsDouble(margin(drive)) / 1000, drive.snapshot().time()));
  }

  private static StationMargin margin(ServedDrive drive) {
    return drive.snapshot().module().station().margin();
  }
}
