package drivebridge.benchmark;

import drivebridge.front.profibus.setup.BusRate;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowingConsumer;

/**
 * Measures the packaged bridge from outside. The simulated drive, the PLC and the client share this
 * process and its clock. Run it with bin/benchmark.
 */
public final class Benchmark {
  private Benchmark() {}

  /** The arguments are the launcher and, to run only some parts, their names. */
  public static void main(String[] args) throws Exception {
    Predicate<String> wanted = part -> args.length == 1 || List.of(args).contains(part);
    Path folder = Files.createTempDirectory(Path.of("target"), "benchmark").toAbsolutePath();
    awaitClassArchive(args[0], folder.resolve("first"));
    Comparison.run(args[0], folder, number -> wanted.test("line") || wanted.test("line" + number));
    Figures.header();
    if (wanted.test("profibus") || wanted.test("answers")) {
      withPlc(args[0], folder.resolve("answers"), BusBenchmark::answers);
    }
    for (BusRate rate : List.of(BusRate.K19_2, BusRate.K500, BusRate.M1_5)) {
      if (wanted.test("profibus") || wanted.test("bus" + rate)) {
        SharedBusBenchmark.run(args[0], folder.resolve("bus" + rate), rate, false);
      }
    }
    if (wanted.test("profibus") || wanted.test("freezes")) {
      SharedBusBenchmark.run(args[0], folder.resolve("freezes"), BusRate.M1_5, true);
    }
    if (wanted.test("footprint")) {
      footprint(args[0], folder);
    }
    if (wanted.test("interfaces")) {
      for (int drives : List.of(8, 80)) {
        InterfacesBenchmark.run(launchers(args[0]), folder.resolve("interfaces"), drives);
      }
    }
    if (wanted.test("scale")) {
      ScaleBenchmark.run(args[0], folder.resolve("scale"));
    }
    if (wanted.test("history")) {
      HistoryBenchmark.run(args[0], folder);
    }
    if (wanted.test("history") || wanted.test("month")) {
      MonthBenchmark.run(launchers(args[0]), folder.resolve("month"));
    }
    if (wanted.test("timeline")) {
      TimelineBenchmark.run(args[0], folder.resolve("timeline"));
    }
    if (wanted.test("disk")) {
      DiskBenchmark.run(launchers(args[0]), folder.resolve("disk"));
    }
    if (wanted.test("plant")) {
      PlantBenchmark.run(args[0], folder);
    }
    if (wanted.test("stop")) {
      StopBenchmark.run(args[0], folder.resolve("stop"));
    }
    if (wanted.test("commissioning")) {
      CommissioningBenchmark.run(args[0], folder.resolve("commissioning"));
    }
    if (wanted.test("search")) {
      for (String each : launchers(args[0])) {
        CommissioningBenchmark.searches(each, Files.createTempDirectory(folder, "search"));
      }
    }
    for (int drives : List.of(1, 8)) {
      if (wanted.test("record") || wanted.test("record" + drives)) {
        RecordBenchmark.run(args[0], folder.resolve("record" + drives), drives);
      }
    }
    if (wanted.test("limits")) {
      LimitsBenchmark.run(args[0], folder.resolve("limits"));
    }
    if (wanted.test("reload")) {
      ReloadBenchmark.run(args[0], Files.createDirectories(folder.resolve("reload")));
    }
    if (wanted.test("fleet")) {
      FleetBenchmark.run(args[0], Files.createDirectories(folder.resolve("fleet")));
    }
    if (wanted.test("replay")) {
      for (String each : launchers(args[0])) {
        ReplayBenchmark.run(each, Files.createTempDirectory(folder, "replay"));
      }
    }
    if (List.of(args).contains("soak")) {
      Soak.run(args[0], folder.resolve("soak"));
    }
    System.exit(0);
  }

  /** The figures are those of every start but the first. */
  private static void awaitClassArchive(String launcher, Path folder) throws Exception {
    try (var serial = new SerialDrive(Files.createDirectories(folder));
        var bridge =
            new Child(
                folder, List.of(launcher, "run", serial.configureWithEverything().toString()))) {
      bridge.ready();
      Thread.sleep(1000);
      bridge.handle().children().forEach(maker -> maker.onExit().join());
    }
  }

  /** -Dbenchmark.other=LAUNCHER names another release, which then takes turns with this one. */
  private static List<String> launchers(String launcher) {
    return Stream.concat(
            Stream.of(launcher), Stream.ofNullable(System.getProperty("benchmark.other")))
        .toList();
  }

  private static void footprint(String launcher, Path folder) throws Exception {
    for (int round = 0; round < Rounds.COUNT; round++) {
      for (String each : launchers(launcher)) {
        Figures.note("%s", each);
        withPlc(each, Files.createTempDirectory(folder, "footprint"), BusBenchmark::footprint);
      }
    }
  }

  private static void withPlc(String launcher, Path folder, ThrowingConsumer<BusBenchmark> part)
      throws Exception {
    try (var serial = new SerialDrive(Files.createDirectories(folder));
        var bus = new Pty(folder.resolve("bus"))) {
      Path config = serial.configureWithEverything();
      try (var bridge = new Child(folder, List.of(launcher, "run", config.toString()));
          var client = new Client(bridge.ready())) {
        part.accept(new BusBenchmark(serial, bridge, client, bus, folder));
      }
    }
  }
}
