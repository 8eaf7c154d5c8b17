package drivebridge.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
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

  private static double seconds(Path folder, String... command) throws IOException {
    long start = CLOCK.nanos();
    try (var child = new Child(folder, List.of(command))) {
      assertThat(child.exitStatus()).as(child.errors()).isZero();
      return (CLOCK.nanos() - start) / 1e9;
    }
  }
}
