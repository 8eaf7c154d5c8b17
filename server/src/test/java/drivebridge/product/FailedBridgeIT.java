package drivebridge.product;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.cli.Main;
import drivebridge.testing.Child;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A service is restarted only if its process ends, and with a failure. */
class FailedBridgeIT {
  @TempDir Path folder;

  private Child start(Class<?> main, String... args) throws IOException {
    Files.writeString(
        folder.resolve("plant.yaml"),
        """
        opcua: {bind: 127.0.0.1, port: %d}
        web: {enabled: false}
        lines: [{name: L, port: sim, drives: [{name: D}]}]
        """
            .formatted(Child.freePort()));
    return Child.java(folder, main, args);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exception", "error"})
  void aThrowableLateInTheStartIsAFailure(String kind) throws IOException {
    try (Child bridge = start(FailsWhenReady.class, kind)) {
      assertThat(bridge.exitStatus()).isOne();
      assertThat(bridge.errors()).contains("late " + kind);
    }
    assertThat(folder.resolve("data/audit.jsonl")).content().contains("has ended in order");
  }

  @Test
  void withoutSystemdADeadlockEndsIt() throws IOException {
    try (Child bridge = start(Deadlocked.class)) {
      var unused = bridge.ready();

      assertThat(bridge.exitStatus()).isOne();
      assertThat(bridge.errors()).contains("wait for each other", "Shutting down");
    }
  }

  static final class FailsWhenReady {
    private FailsWhenReady() {}

    public static void main(String[] args) {
      System.setOut(
          new PrintStream(
              new OutputStream() {
                @Override
                public void write(int any) {
                  if (args[0].equals("error")) {
                    throw new LinkageError("late error");
                  }
                  throw new IllegalStateException("late exception");
                }
              }));
      Main.main(new String[] {"run", "plant.yaml"});
    }
  }

  static final class Deadlocked {
    private static final Phaser BOTH = new Phaser(2);

    private Deadlocked() {}

    public static void main(String[] args) {
      var one = new ReentrantLock();
      var other = new ReentrantLock();
      new Thread(() -> take(one, other)).start();
      new Thread(() -> take(other, one)).start();
      Main.main(new String[] {"run", "plant.yaml"});
    }

    private static void take(Lock first, Lock second) {
      first.lock();
      BOTH.arriveAndAwaitAdvance();
      second.lock();
    }
  }
}
