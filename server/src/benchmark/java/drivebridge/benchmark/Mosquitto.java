package drivebridge.benchmark;

import static org.awaitility.Awaitility.await;

import drivebridge.front.mqtt.settings.Broker;
import drivebridge.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Debian's broker, on loopback. */
final class Mosquitto implements AutoCloseable {
  final Broker address;
  private final Path folder;
  private volatile Child process;

  Mosquitto(Path folder) throws IOException {
    this.folder = folder;
    address = new Broker(false, "127.0.0.1", Child.freePort());
    Files.writeString(
        folder.resolve("mosquitto.conf"),
        "listener %d 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n"
            .formatted(address.port()));
    start();
  }

  void start() throws IOException {
    process = new Child(folder, List.of("/usr/sbin/mosquitto", "-c", "mosquitto.conf"));
    await().until(() -> process.errors().contains(" running"));
  }

  Child process() {
    return process;
  }

  @Override
  public void close() {
    process.close();
  }
}
