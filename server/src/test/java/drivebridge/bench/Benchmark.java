package drivebridge.bench;

import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Measures the packaged bridge from outside. The simulated drive, the PLC and the client share this
 * process and its clock. Run it with bin/benchmark.
 */
public final class Benchmark {
  private Benchmark() {}

  /** The arguments are the launcher and, to run only one part, "line" or "profibus". */
  public static void main(String[] args) throws Exception {
    String part = args.length > 1 ? args[1] : "";
    Path folder = Files.createTempDirectory(Path.of("server/target"), "benchmark").toAbsolutePath();
    try (var serial = new SerialDrive(folder);
        var bus = new Pty(folder.resolve("bus"))) {
      Path config =
          serial.configureWithProfibus(
              Child.freePort(), "allowInsecure: true, anonymous: engineer");
      Files.writeString(
          config, Files.readString(config).replace("timeoutMs: 500", "timeoutMs: 100"));
      try (var bridge = new Child(folder, List.of(args[0], "run", config.toString()));
          var client = new Client(bridge.ready())) {
        Figures.header();
        if (!part.equals("profibus")) {
          new LineBenchmark(serial, client).run();
        }
        if (!part.equals("line")) {
          new BusBenchmark(serial, client, bus).run(folder);
        }
      }
    }
    System.exit(0);
  }
}
