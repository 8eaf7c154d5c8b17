package drivebridge.benchmark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.support.time.Clock;
import drivebridge.testing.Client;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.types.structured.CallMethodRequest;

/** How soon a stop is on a healthy line: sent alone, and as the last of 250 operations. */
final class StopBenchmark {
  private static final int ROUNDS = 100;
  private static final int DEAD_DRIVES = 20;
  private static final int BATCH = 250;

  private StopBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {
    String dead =
        IntStream.rangeClosed(1, DEAD_DRIVES)
            .mapToObj(unit -> "{name: Dead%d, unit: %d}".formatted(unit, unit))
            .collect(joining(", "));
    try (var serial = new SerialDrive(Files.createDirectories(folder));
        var mute = new Pty(folder.resolve("dead")).serve((bytes, now) -> List.of());
        var plant =
            new SimulatedPlant(
                launcher,
                folder,
                "  - {name: Sound, port: port, drives: [{name: Drive1}]}\n  - {name: Dead, port: dead, drives: ["
                    + dead
                    + "]}")) {
      Thread.sleep(12_000);
      List<CallMethodRequest> alone = List.of(Client.method("Drive1.Control.Stop"));
      List<CallMethodRequest> batch =
          Stream.concat(IntStream.range(1, BATCH).mapToObj(StopBenchmark::other), alone.stream())
              .toList();
      var random = new Random(1);
      long[][] times = new long[2][ROUNDS];
      for (int round = -ROUNDS / 5; round < ROUNDS; round++) {
        for (int way = 0; way < 2; way++) {
          // The rounds before 0 warm up. The pause spreads the stops over the cycle.
          Thread.sleep(150 + random.nextInt(70));
          times[way][Math.max(0, round)] =
              toWire(serial.traffic, plant.client, way == 0 ? alone : batch);
        }
      }
      Figures.print("stop to wire, alone", LongStream.of(times[0]));
      Figures.print("stop to wire, as the last of 250", LongStream.of(times[1]));
    }
  }

  /** Stops and reads for the dead line, and a few reads for the drive that is to stop. */
  private static CallMethodRequest other(int number) {
    String drive = number % 50 == 0 ? "Drive1" : "Dead" + (1 + number % DEAD_DRIVES);
    return number <= DEAD_DRIVES
        ? Client.method(drive + ".Control.Stop")
        : Client.method(drive + ".Pkw.ReadParameter", ushort(0x0100));
  }

  static long toWire(Traffic traffic, Client client, List<CallMethodRequest> calls) {
    traffic.clear();
    long sentAt = Clock.system().nanos();
    assertThat(client.callAll(calls).join()).endsWith("Good");
    return traffic.matching(Traffic::isWrite).get(0).start() - sentAt;
  }
}
