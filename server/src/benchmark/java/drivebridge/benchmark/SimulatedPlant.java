package drivebridge.benchmark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.testing.Child;
import drivebridge.testing.Client;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.milo.opcua.stack.core.UaException;

/** The packaged bridge with so many simulated lines of one drive each, and a client. */
final class SimulatedPlant implements AutoCloseable {
  final Child bridge;
  final Client client;

  SimulatedPlant(String launcher, Path folder, int lines) throws Exception {
    this(
        launcher,
        folder,
        IntStream.rangeClosed(1, lines)
            .mapToObj(
                n -> "  - {name: Line%d, port: sim, drives: [{name: Drive%d}]}\n".formatted(n, n))
            .collect(joining()));
  }

  /** With these lines instead. */
  SimulatedPlant(String launcher, Path folder, String lines) throws Exception {
    Path config =
        Files.writeString(
            Files.createDirectories(folder).resolve("plant.yaml"),
            "opcua: {bind: 127.0.0.1, port: %d, allowInsecure: true, anonymous: engineer}\nlines:\n"
                    .formatted(Child.freePort())
                + lines);
    bridge = new Child(folder, List.of(launcher, "run", config.toString()));
    client = new Client(bridge.ready());
  }

  /** Starts a ramp of two minutes, so that each reply carries a new output frequency. */
  void ramp(String drive) throws UaException {
    assertThat(client.write(drive + ".Parameters.P01_09", 120.0)).isEqualTo("Good");
    assertThat(client.call(drive + ".Control.Start", 60.0, false)).isEqualTo("Good");
  }

  /** The most that has been resident, in MB. */
  double peakMemory() throws IOException {
    return bridge.proc("status", "VmHWM") * 1024 / 1e6;
  }

  @Override
  public void close() throws UaException {
    try (bridge) {
      client.close();
    }
  }
}
