package drivebridge.cli;

import static org.awaitility.Awaitility.await;

import drivebridge.config.Config;
import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.SerialDrive;
import drivebridge.time.Clock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.eclipse.milo.opcua.stack.core.UaException;

/** The whole bridge in this JVM, on a serial drive, for tests that connect as a client. */
final class Served implements AutoCloseable {
  static final String OPEN = "allowInsecure: true, anonymous: engineer";

  final SerialDrive serial;
  final Bridge bridge;

  Served(Path folder, String opcua) throws IOException {
    serial = new SerialDrive(folder);
    bridge = new Bridge(Config.read(serial.configure(Child.freePort(), opcua)), Clock.system());
    bridge.start(() -> {});
  }

  /** A client that has seen the drive answer. */
  Client connect() throws UaException {
    Client client = new Client(bridge.url());
    eventually(() -> client.quality("Drive1.Status.State").equals("Good"));
    return client;
  }

  static void eventually(Callable<Boolean> condition) {
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(20))
        .atMost(Duration.ofSeconds(30))
        .until(condition);
  }

  @Override
  public void close() {
    bridge.shutDown();
    serial.close();
  }
}
