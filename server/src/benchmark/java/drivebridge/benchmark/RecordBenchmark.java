package drivebridge.benchmark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * How soon a change at the keypad is noticed at worst, and what the rereading costs polls, stops
 * and the disk.
 */
final class RecordBenchmark {
  private static final int RAMP_UP = 0x0109;
  private static final int STOPS = 100;

  private RecordBenchmark() {}

  static void run(String launcher, Path folder, int count) throws Exception {
    List<SimulatedDrive> drives =
        IntStream.rangeClosed(1, count)
            .mapToObj(unit -> SerialDrive.setUp(Families.VFD_E, unit, SerialDrive.WIRE))
            .toList();
    var line = new SimulatedLine(drives, Framing.RTU, SerialDrive.WIRE.nanos(1));
    var traffic = new Traffic();
    line.observe(traffic);
    String names =
        IntStream.rangeClosed(1, count)
            .mapToObj(unit -> "{name: Drive%d, unit: %1$d}".formatted(unit))
            .collect(joining(", "));
    try (var port = new Pty(Files.createDirectories(folder).resolve("port")).serve(line);
        var plant =
            new SimulatedPlant(
                launcher, folder, "  - {name: Line, port: port, drives: [" + names + "]}")) {
      pollsAndStops(count + " drives, none approved", plant, traffic);
      for (int unit = 1; unit <= count; unit++) {
        try (var approve =
            new Child(
                folder,
                List.of(
                    launcher,
                    "params",
                    "approve",
                    "--drive",
                    "Drive" + unit,
                    "--url",
                    plant.bridge.ready()))) {
          assertThat(approve.exitStatus()).as(approve.errors()).isZero();
        }
      }
      Path file = folder.resolve("data/parameters.jsonl");
      long size = Files.size(file);

      // The worst moment is just after the parameter has been read.
      traffic.clear();
      await()
          .atMost(Duration.ofMinutes(20))
          .until(
              () ->
                  !traffic
                      .matching(
                          read ->
                              read.at(0) == 1
                                  && read.wordAt(2) <= RAMP_UP
                                  && RAMP_UP < read.wordAt(2) + read.wordAt(4))
                      .isEmpty());
      long changedAt = Clock.system().nanos();
      drives.get(0).setParameter(RAMP_UP, 5);
      pollsAndStops(count + " drives, all approved", plant, traffic);
      Figures.note(
          "the record has grown by %d bytes before the change is found", Files.size(file) - size);
      await()
          .atMost(Duration.ofMinutes(20))
          .until(
              () -> plant.client.value("Drive1.Alarms.ParameterDrift.ActiveState.Id").equals(true));
      Figures.note(
          "%d drives: a change is noticed after %.0f s at worst",
          count, (Clock.system().nanos() - changedAt) / 1e9);
    }
  }

  private static void pollsAndStops(String title, SimulatedPlant plant, Traffic traffic)
      throws Exception {
    traffic.clear();
    Thread.sleep(40_000);
    List<SimulatedLine.Exchange> polls =
        traffic.matching(request -> request.at(0) == 1 && request.wordAt(2) == Registers.FAULT);
    Figures.print(
        "poll period, " + title,
        IntStream.range(1, polls.size())
            .mapToLong(i -> polls.get(i).start() - polls.get(i - 1).start()));
    var random = new Random(1);
    long[] times = new long[STOPS];
    for (int stop = 0; stop < STOPS; stop++) {
      Thread.sleep(100 + random.nextInt(70));
      times[stop] =
          StopBenchmark.toWire(
              traffic, plant.client, List.of(Client.method("Drive1.Control.Stop")));
    }
    Figures.print("stop to wire, " + title, LongStream.of(times));
  }
}
