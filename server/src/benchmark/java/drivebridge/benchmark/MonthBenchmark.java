package drivebridge.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ubyte;

import drivebridge.records.history.BusyDrive;
import drivebridge.records.history.store.HistoryFiller;
import drivebridge.testing.Child;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.AggregateConfiguration;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadProcessedDetails;

/**
 * Four weeks of a busy drive, with new samples in each run: their size, and the CPU time of an
 * export, of hourly averages and of a week's trend. A second launcher gets the same samples in
 * format 2, and must give the same results.
 */
record MonthBenchmark(String launcher, Path folder, BusyDrive drive) {
  private static final int DAYS = Integer.getInteger("benchmark.days", 28);
  private static final int ROUNDS = 5;

  private record Results(Path export, List<DataValue> averages, String trend) {}

  static void run(List<String> launchers, Path folder) throws Exception {
    var drive =
        new BusyDrive(
            BusyDrive.Kind.PUMP,
            Duration.ofDays(DAYS),
            Instant.now().truncatedTo(ChronoUnit.SECONDS),
            ThreadLocalRandom.current().nextLong());
    Results own =
        new MonthBenchmark(launchers.get(0), folder.resolve("own"), drive)
            .measure(HistoryFiller.CURRENT);
    if (launchers.size() > 1) {
      Results other =
          new MonthBenchmark(launchers.get(1), folder.resolve("other"), drive)
              .measure(HistoryFiller.FORMAT_2);
      assertThat(own.export()).hasSameBinaryContentAs(other.export());
      assertThat(own.trend()).isEqualTo(other.trend());
      assertThat(own.averages())
          .zipSatisfy(
              other.averages(),
              (one, two) -> {
                assertThat(one.statusCode()).isEqualTo(two.statusCode());
                assertThat((Double) one.value().value())
                    .isCloseTo((Double) two.value().value(), withinPercentage(1e-9));
              });
      Figures.note("Both give the same results.");
    }
  }

  private Results measure(HistoryFiller filler) throws Exception {
    double megabytes = filler.fill(folder.resolve("data"), drive);
    Figures.note(
        "%s, %d days of seed %d: %.1f MB a day", launcher, DAYS, drive.seed(), megabytes / DAYS);
    // So that no interval begins where a block does.
    Instant start = drive.end().minus(drive.span()).plusSeconds(137);
    Instant end = drive.end().minusSeconds(1);
    int port = Child.freePort();
    List<DataValue> averages;
    String trend;
    try (var plant =
        new SimulatedPlant(
            launcher,
            folder,
            "  - {name: Line1, port: sim, drives: [{name: Drive1}]}\nweb: {port: %d}\n"
                .formatted(port))) {
      // The start's own work is not counted.
      Thread.sleep(5000);
      averages = timed("hourly averages", plant.bridge, () -> averages(plant, start, end));
      trend = timed("a week's trend", plant.bridge, () -> trend(port, end));
      assertThat(plant.bridge.errors()).doesNotContain("History is paused");
    }
    assertThat(averages).hasSize(24 * DAYS);
    return new Results(export(start, end), averages, trend);
  }

  private static <T> T timed(String what, Child bridge, Callable<T> query) throws Exception {
    T result = null;
    List<Long> millis = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      Duration before = bridge.cpu();
      result = query.call();
      millis.add(bridge.cpu().minus(before).toMillis());
    }
    Figures.note("%s: %s ms of the bridge's CPU", what, millis);
    return result;
  }

  private static List<DataValue> averages(SimulatedPlant plant, Instant start, Instant end)
      throws Exception {
    var details =
        new ReadProcessedDetails(
            new DateTime(start),
            new DateTime(end),
            3_600_000.0,
            new NodeId[] {NodeIds.AggregateFunction_TimeAverage2},
            new AggregateConfiguration(true, true, ubyte(100), ubyte(100), false));
    List<DataValue> averages = new ArrayList<>();
    ByteString point = null;
    do {
      HistoryReadResult page =
          plant.client.history("Drive1.Status.OutputFrequency", details, point);
      averages.addAll(plant.client.values(page));
      point = page.getContinuationPoint();
    } while (!point.isNull());
    return averages;
  }

  private static String trend(int port, Instant end) throws IOException {
    String address =
        "http://127.0.0.1:%d/page/trend?drive=Drive1&quantity=OutputFrequency&from=%d&to=%d"
            .formatted(port, end.minus(Duration.ofDays(7)).toEpochMilli(), end.toEpochMilli());
    try (InputStream in = URI.create(address).toURL().openStream()) {
      // Only the values, since version 0.2.0 gives the times in another unit.
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceFirst(".*\"values\"", "");
    }
  }

  private Path export(Instant start, Instant end) throws IOException {
    String arguments =
        "history export month.csv --config plant.yaml --drive Drive1 --every 60s --from %s --to %s"
            .formatted(start, end);
    List<String> command = new ArrayList<>(List.of(launcher));
    command.addAll(List.of(arguments.split(" ")));
    double before = Figures.cpuOfEndedChildren();
    try (var export = new Child(folder, command)) {
      export.handle().onExit().join();
      assertThat(export.exitStatus()).as(export.errors()).isZero();
    }
    Figures.note("export --every 60s: %.1f s of CPU", Figures.cpuOfEndedChildren() - before);
    return folder.resolve("month.csv");
  }
}
