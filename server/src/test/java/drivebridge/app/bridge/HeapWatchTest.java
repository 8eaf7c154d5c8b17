package drivebridge.app.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.testing.Child;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeapWatchTest {
  @Test
  void aHeapWithoutRoomForTheReserveDoesNotEndTheBridge(@TempDir Path folder) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    List<String> command =
        List.of(
            java,
            "-Xms64m",
            "-Xmx64m",
            "-Xmn2m",
            "-XX:+UseSerialGC",
            "-cp",
            classes,
            Crowded.class.getName());

    try (var child = new Child(folder, command)) {
      assertThat(child.exitStatus()).as(child.errors()).isZero();
    }
  }

  /** Its heap fills between two looks. It ends with 0 if the watch has gone on for a while. */
  static final class Crowded {
    private static final List<byte[]> SUBSCRIPTIONS = new ArrayList<>();

    private Crowded() {}

    public static void main(String[] args) throws InterruptedException {
      Runtime runtime = Runtime.getRuntime();
      var clock = new VirtualClock();
      clock.after(TimeUnit.SECONDS.toNanos(5), () -> runtime.halt(0));
      var watch =
          new HeapWatch(() -> SUBSCRIPTIONS.removeIf(any -> true), () -> runtime.halt(1), clock);
      System.gc();
      while (runtime.freeMemory() > 5 << 20) {
        SUBSCRIPTIONS.add(new byte[100_000]);
      }
      watch.start();
      Thread.currentThread().join();
    }
  }
}
