package drivebridge.front.web;

import static java.util.Objects.requireNonNull;

import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Registers metrics that have a series for each of some drives. */
record DriveSeries(Supplier<List<ServedDrive>> drives, PrometheusRegistry registry) {
  /** A value that is not good is left out, so that a graph shows a gap and not an old number. */
  void gauge(String name, String help, Function<ServedDrive, Reading<? extends Number>> read) {
    GaugeWithCallback.builder()
        .name(Metrics.PREFIX + name)
        .help(help)
        .labelNames("line", "drive")
        .callback(
            report -> {
              for (ServedDrive drive : drives.get()) {
                Reading<? extends Number> reading = read.apply(drive);
                if (reading.status() == Status.GOOD) {
                  report.call(requireNonNull(reading.value()).doubleValue(), labels(drive));
                }
              }
            })
        .register(registry);
  }

  void counter(String name, String help, ToDoubleFunction<ServedDrive> read) {
    CounterWithCallback.builder()
        .name(Metrics.PREFIX + name + "_total")
        .help(help)
        .labelNames("line", "drive")
        .callback(
            report ->
                drives
                    .get()
                    .forEach(drive -> report.call(read.applyAsDouble(drive), labels(drive))))
        .register(registry);
  }

  private static String[] labels(ServedDrive drive) {
    return new String[] {drive.line().name(), drive.settings().name()};
  }
}
