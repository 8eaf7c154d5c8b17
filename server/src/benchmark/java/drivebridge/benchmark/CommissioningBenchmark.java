package drivebridge.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.Registers;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** The commands of the first hour, from their start to their end, on a paced 9600 baud line. */
final class CommissioningBenchmark {
  private static final Clock CLOCK = Clock.system();

  private CommissioningBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {
    Files.createDirectories(folder);
    for (Framing framing : List.of(Framing.RTU, Framing.ASCII)) {
      var wire = new Wire(9600, framing == Framing.RTU ? SerialFormat.F8N2 : SerialFormat.F7N2);
      var line =
          new SimulatedLine(
              List.of(new SimulatedDrive(Families.VFD_E, 1, wire, CLOCK)), framing, wire.nanos(1));

      try (var port = new Pty(folder.resolve("port"))) {
        port.serve(line);
        long start = CLOCK.nanos();
        try (var scan = new Child(folder, List.of(launcher, "scan", "--port", "port"))) {
          await()
              .pollInterval(Duration.ofMillis(20))
              .until(() -> scan.errors().contains("Unit 1 answers"));
          long found = CLOCK.nanos();
          assertThat(scan.exitStatus()).isZero();
          Figures.note(
              "scan, %s: found after %.1f s, ended after %.1f s",
              framing, (found - start) / 1e9, (CLOCK.nanos() - start) / 1e9);
        }
      }
    }
    try (var serial = new SerialDrive(folder);
        var plant =
            new SimulatedPlant(
                launcher, folder, "  - {name: Line, port: port, drives: [{name: Drive1}]}")) {
      serial.traffic.clear();
      double backup =
          seconds(
              folder,
              launcher,
              "params",
              "backup",
              "backup.csv",
              "--drive",
              "Drive1",
              "--url",
              plant.bridge.ready());
      List<SimulatedLine.Exchange> polls = serial.traffic.matching(Traffic::isPoll);
      Figures.note("backup of a VFD-E: %.1f s", backup);
      Figures.print(
          "poll period during it",
          IntStream.range(1, polls.size())
              .mapToLong(i -> polls.get(i).start() - polls.get(i - 1).start()));
    }
  }

  /** Two backups of drives whose catalogues are not whole, timed on the wire. */
  static void searches(String launcher, Path folder) throws Exception {
    Figures.note("%s", launcher);
    for (String family : System.getProperty("benchmark.families", "MS300,VFD-B").split(",", -1)) {
      Path own = Files.createDirectories(folder.resolve(family));
      var drive = new SimulatedDrive(Families.named(family), 1, SerialDrive.WIRE, CLOCK);
      drive.addUnlistedParameters();
      var line = new SimulatedLine(List.of(drive), Framing.RTU, SerialDrive.WIRE.nanos(1));
      var traffic = new Traffic();
      line.observe(traffic);
      try (var port = new Pty(own.resolve("port")).serve(line);
          var plant =
              new SimulatedPlant(
                  launcher,
                  own,
                  "  - {name: Line, port: port, drives: [{name: Drive1, family: %s}]}"
                      .formatted(family))) {
        for (String round : List.of("first", "second")) {
          traffic.clear();
          var command =
              List.of(
                  launcher,
                  "params",
                  "backup",
                  round + ".csv",
                  "--drive",
                  "Drive1",
                  "--url",
                  plant.bridge.ready());
          long start = CLOCK.nanos();
          try (var backup = new Child(own, command)) {
            backup.handle().onExit().get(5, TimeUnit.MINUTES);
            assertThat(backup.exitStatus()).as(backup.errors()).isZero();
          }
          List<SimulatedLine.Exchange> reads =
              traffic.matching(request -> request.wordAt(2) < Registers.CONTROL_WORD);
          Figures.note(
              "%s backup of a %s: %.1f s; its %d reads alone take the wire %.1f s; %d other frames; %d parameters",
              round,
              family,
              (CLOCK.nanos() - start) / 1e9,
              reads.size(),
              reads.stream()
                      .mapToLong(
                          read ->
                              read.end() - read.start() + Clock.millis(Timing.DEFAULT_SILENCE_MS))
                      .sum()
                  / 1e9,
              traffic.all().size() - reads.size(),
              Files.readAllLines(own.resolve(round + ".csv")).stream()
                  .filter(row -> row.startsWith("P"))
                  .count());
        }
      }
    }
  }

  private static double seconds(Path folder, String... command) throws IOException {
    long start = CLOCK.nanos();
    try (var child = new Child(folder, List.of(command))) {
      assertThat(child.exitStatus()).as(child.errors()).isZero();
      return (CLOCK.nanos() - start) / 1e9;
    }
  }
}
