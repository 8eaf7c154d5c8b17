package drivebridge.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.words.Registers;
import drivebridge.records.history.store.HistoryFile;
import drivebridge.records.history.store.HistorySettings;
import drivebridge.records.history.store.Schema;
import drivebridge.records.history.store.Store;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.SerialDrive;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.assertj.core.api.ThrowingConsumer;

/**
 * What the bridge writes to its disk, as the kernel counts it, scaled to a day. The cases run side
 * by side, since bytes do not depend on a free core.
 */
final class DiskBenchmark {
  /** One whole round of the history's sealing and of the counters at rest. */
  private static final int SECONDS = 300;

  /** A start writes what no day repeats, up to its first sealing. */
  private static final int UNCOUNTED_SECONDS = 310;

  /** As Linux has it by default. */
  private static final int WRITEBACK_SECONDS = 30;

  private DiskBenchmark() {}

  static void run(List<String> launchers, Path folder) throws Exception {
    List<Callable<String>> cases = new ArrayList<>();
    for (String launcher : launchers) {
      Path own = Files.createTempDirectory(Files.createDirectories(folder), "release");
      cases.add(() -> launcher + ", " + atRest(launcher, own.resolve("rest")));
      cases.add(() -> launcher + ", " + busy(launcher, own.resolve("busy")));
      cases.add(() -> launcher + ", " + tripping(launcher, own.resolve("chatter")));
    }
    var threads = Executors.newCachedThreadPool();
    List<Future<String>> results = new ArrayList<>();
    for (Callable<String> each : cases) {
      results.add(threads.submit(each));
      // A start does need a core.
      Thread.sleep(10_000);
    }
    for (Future<String> result : results) {
      Figures.note("%s", result.get());
    }
  }

  private static String atRest(String launcher, Path folder) throws Exception {
    try (var plant = new SimulatedPlant(launcher, folder, 8)) {
      return "8 drives at rest: " + written(plant.bridge, folder, second -> {});
    }
  }

  /** The drives ramp up and down without a pause. */
  private static String busy(String launcher, Path folder) throws Exception {
    try (var plant = new SimulatedPlant(launcher, folder, 8)) {
      for (int n = 1; n <= 8; n++) {
        assertThat(plant.client.write("Drive" + n + ".Parameters.P01_10", 120.0)).isEqualTo("Good");
        plant.ramp("Drive" + n);
      }
      String written =
          written(
              plant.bridge,
              folder,
              second -> {
                plant.client.value("Drive1.Status.State");
                for (int n = 1; n <= 8 && second % 60 == 0; n++) {
                  double hertz = second % 120 == 0 ? 5 : 60;
                  assertThat(plant.client.call("Drive" + n + ".Control.Start", hertz, false))
                      .isEqualTo("Good");
                }
                if (second == 0) {
                  HistoryFile.copy(folder.resolve("data"), folder.resolve("before"));
                }
              });
      HistoryFile.copy(folder.resolve("data"), folder.resolve("after"));
      long grown = sealedSize(folder.resolve("after")) - sealedSize(folder.resolve("before"));
      return "8 busy drives: %s, and the history grows by %s".formatted(written, daily(grown));
    }
  }

  private static String tripping(String launcher, Path folder) throws Exception {
    try (var serial = new SerialDrive(Files.createDirectories(folder));
        var bridge =
            new Child(
                folder,
                List.of(launcher, "run", serial.configure(Child.freePort(), "").toString()))) {
      bridge.ready();
      return "1 drive that trips each second: "
          + written(
              bridge,
              folder,
              second -> {
                serial.drive.force(Registers.FAULT, 1);
                Thread.sleep(500);
                serial.drive.force(Registers.FAULT, 0);
              });
    }
  }

  private static String written(Child bridge, Path folder, ThrowingConsumer<Integer> eachSecond)
      throws Exception {
    long start = Clock.system().nanos();
    long before = 0;
    for (int second = -UNCOUNTED_SECONDS; second < SECONDS; second++) {
      if (second % WRITEBACK_SECONDS == 0) {
        writeBack(folder.resolve("data"));
      }
      before = second == 0 ? bridge.proc("io", "write_bytes") : before;
      eachSecond.accept(second);
      Clock.system().sleepUntil(start + Clock.millis(1000L * (second + UNCOUNTED_SECONDS + 1)));
    }
    return daily(bridge.proc("io", "write_bytes") - before) + " written";
  }

  /** A page is counted once until it is written out, and some kernels are set to wait for long. */
  private static void writeBack(Path data) throws IOException {
    for (File file : data.toFile().listFiles(File::isFile)) {
      try (var channel = FileChannel.open(file.toPath())) {
        channel.force(false);
      } catch (NoSuchFileException e) {
        // A draft has been renamed meanwhile.
      }
    }
  }

  /** Without the pages that sealing has freed, which later samples would fill. */
  private static long sealedSize(Path copy) throws IOException {
    try (var store = new Store(new HistorySettings(copy, 30, 2048), Schema.CURRENT)) {
      store.seal();
    }
    HistoryFile.copy(copy, copy.resolve("sealed"));
    return Files.size(copy.resolve("sealed/history.db"));
  }

  private static String daily(long bytes) {
    return Math.round(bytes / 1e6 * 86_400 / SECONDS) + " MB a day";
  }
}
