package drivebridge.benchmark;

import drivebridge.drive.words.Registers;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.SerialDrive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.ThrowingConsumer;

/** What the bridge writes to its disk, as the kernel counts it, scaled to a day. */
final class DiskBenchmark {
  private static final int SECONDS = 100;

  private DiskBenchmark() {}

  static void run(String launcher, Path folder) throws Exception {
    try (var plant = new SimulatedPlant(launcher, folder.resolve("rest"), 8)) {
      measure("8 drives at rest", plant.bridge, second -> {});
      for (int n = 1; n <= 8; n++) {
        plant.ramp("Drive" + n);
      }
      measure("8 busy drives", plant.bridge, second -> plant.client.value("Drive1.Status.State"));
    }
    try (var serial = new SerialDrive(Files.createDirectories(folder.resolve("chatter")));
        var bridge =
            new Child(
                folder,
                List.of(launcher, "run", serial.configure(Child.freePort(), "").toString()))) {
      bridge.ready();
      measure("1 drive at rest", bridge, second -> {});
      measure(
          "1 drive that trips each second",
          bridge,
          second -> {
            serial.drive.force(Registers.FAULT, 1);
            Thread.sleep(500);
            serial.drive.force(Registers.FAULT, 0);
          });
    }
  }

  /** The first 10 s are not counted, since a start writes what no day repeats. */
  private static void measure(String what, Child bridge, ThrowingConsumer<Integer> eachSecond)
      throws Exception {
    long start = Clock.system().nanos();
    long before = 0;
    for (int second = -10; second < SECONDS; second++) {
      before = second == 0 ? bridge.proc("io", "write_bytes") : before;
      eachSecond.accept(second);
      Clock.system().sleepUntil(start + Clock.millis(1000L * (second + 11)));
    }
    Figures.note(
        "%s: %.2f GB a day",
        what, (bridge.proc("io", "write_bytes") - before) / 1e9 * 86_400 / SECONDS);
  }
}
