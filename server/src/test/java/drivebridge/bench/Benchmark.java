package drivebridge.bench;

import drivebridge.testing.Child;
import drivebridge.testing.Client;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * Measures the packaged bridge from outside. The simulated drive, the PLC and the client share this
 * process and its clock. Run it with bin/benchmark.
 */
public final class Benchmark {
  private Benchmark() {}

  /** The arguments are the launcher and, to run only some parts, their names. */
  public static void main(String[] args) throws Exception {
    Predicate<String> wanted = part -> args.length == 1 || List.of(args).contains(part);
    Path folder = Files.createTempDirectory(Path.of("server/target"), "benchmark").toAbsolutePath();
    Comparison.run(args[0], folder, number -> wanted.test("line") || wanted.test("line" + number));
    Figures.header();
    if (wanted.test("profibus")) {
      profibus(args[0], folder);
    }
    if (wanted.test("history")) {
      HistoryBenchmark.run(args[0], folder);
    }
    if (wanted.test("plant")) {
      PlantBenchmark.run(args[0], folder);
    }
    if (wanted.test("commissioning")) {
      CommissioningBenchmark.run(args[0], folder.resolve("commissioning"));
    }
    if (List.of(args).contains("soak")) {
      Soak.run(args[0], folder.resolve("soak"));
    }
    System.exit(0);
  }

  private static void profibus(String launcher, Path folder) throws Exception {
    try (var serial = new SerialDrive(folder);
        var bus = new Pty(folder.resolve("bus"))) {
      Path config =
          serial.configureWithProfibus(
              Child.freePort(), "allowInsecure: true, anonymous: engineer");
      Files.writeString(
          config, Files.readString(config).replace("timeoutMs: 500", "timeoutMs: 100"));
      try (var bridge = new Child(folder, List.of(launcher, "run", config.toString()));
          var client = new Client(bridge.ready())) {
        new BusBenchmark(serial, client, bus).run(folder);
      }
    }
  }
}
