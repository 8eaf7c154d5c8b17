package drivebridge.benchmark;

import static java.util.stream.Collectors.joining;

import drivebridge.app.config.Config;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Device;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.front.opcua.pki.OwnCertificate;
import drivebridge.support.time.Clock;
import drivebridge.testing.Child;
import drivebridge.testing.Pty;
import drivebridge.testing.SerialDrive;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Prints each scenario's figures beside the wire's limit and the baseline's. */
final class Comparison {
  private static final Clock CLOCK = Clock.system();

  private Comparison() {}

  /** {@code only} picks scenarios by their number, from 1. */
  static void run(String launcher, Path folder, IntPredicate only) throws Exception {
    for (int number = 1; number <= Scenario.ALL.size(); number++) {
      if (only.test(number)) {
        compare(Scenario.ALL.get(number - 1), launcher, folder.resolve("line" + number));
      }
    }
  }

  /**
   * The two take turns, and each goes first in turn, so that a change in the machine meets both.
   */
  private static void compare(Scenario scenario, String launcher, Path folder) throws Exception {
    var ours = new Rounds();
    var theirs = new Rounds();
    for (int round = 0; round < Rounds.COUNT; round++) {
      for (boolean product : List.of(round % 2 == 0, round % 2 != 0)) {
        Path own = Files.createDirectories(folder.resolve((product ? "ours" : "baseline") + round));
        (product ? ours : theirs).add(measure(scenario, launcher, product, round == 0, own));
      }
    }
    System.out.printf("%n%-48s %22s %6s %22s%n", scenario, "drivebridge", "limit", "baseline");
    for (String figure : ours.figures()) {
      Double limit = scenario.limits().get(figure);
      System.out.printf(
          "  %-46s %22s %6s %22s%n",
          figure, ours.text(figure), limit == null ? "" : Rounds.text(limit), theirs.text(figure));
    }
  }

  private static Map<String, Double> measure(
      Scenario scenario, String launcher, boolean product, boolean whole, Path folder)
      throws Exception {
    List<Pty> ports = new ArrayList<>();
    var drive = SerialDrive.setUp(Families.VFD_E, 1, scenario.wire());
    var traffic = new Traffic();
    drive.readReservedAsZero(scenario.longPolls());
    for (int n = 1; n <= scenario.lines(); n++) {
      var other = SerialDrive.setUp(Families.VFD_E, 1, scenario.wire());
      other.readReservedAsZero(scenario.longPolls());
      var line =
          new SimulatedLine(List.of(n == 1 ? drive : other), Framing.RTU, scenario.wire().nanos(1));
      line.observe(n == 1 ? traffic : exchange -> {});
      // Pacing each byte of 64 lines would take both cores, so only the measured line has that.
      ports.add(
          new Pty(folder.resolve("port" + n)).serve(n == 1 ? line : Device.inWholeFrames(line)));
    }
    List<String> command =
        product ? product(scenario, launcher, folder) : baseline(scenario, launcher, folder);
    long start = CLOCK.nanos();
    try (var server = new Child(folder, command)) {
      String url = server.ready();
      double startUp = (CLOCK.nanos() - start) / 1e9;
      Map<String, Double> figures =
          new LineBenchmark(scenario, drive, traffic, server, url).run(product || whole, whole);
      figures.put("start-up, s", startUp);
      return figures;
    } finally {
      ports.parallelStream().forEach(Pty::close);
    }
  }

  /**
   * With the status page and the audit trail, but like the baseline without a history. Its key is
   * made beforehand, as on every start but the first.
   */
  private static List<String> product(Scenario scenario, String launcher, Path folder)
      throws IOException {
    Files.writeString(
        folder.resolve("plant.yaml"),
        "opcua: {bind: 127.0.0.1, port: %d, allowInsecure: true, anonymous: engineer}\nweb: {port: %d}\nhistory: {enabled: false}\nlines:\n"
                .formatted(Child.freePort(), Child.freePort())
            + IntStream.rangeClosed(1, scenario.lines())
                .mapToObj(
                    n ->
                        "  - {name: L%d, port: port%d, baud: %d, cycleMs: %d, drives: [{name: Drive%d}]}\n"
                            .formatted(n, n, scenario.baud(), scenario.cycleMs(), n))
                .collect(joining()));
    new OwnCertificate(Config.read(folder.resolve("plant.yaml")).opcua()).loadOrCreate();
    return List.of(launcher, "run", "plant.yaml");
  }

  private static List<String> baseline(Scenario scenario, String launcher, Path folder)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of(launcher).resolveSibling("../packaging/jvm.options"),
                "-cp",
                System.getProperty("java.class.path"),
                Baseline.class.getName(),
                String.valueOf(Child.freePort()),
                String.valueOf(scenario.baud()),
                String.valueOf(scenario.cycleMs())));
    IntStream.rangeClosed(1, scenario.lines())
        .forEach(n -> command.add(folder.resolve("port" + n).toString()));
    return command;
  }
}
