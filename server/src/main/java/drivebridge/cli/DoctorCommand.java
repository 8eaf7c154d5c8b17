package drivebridge.cli;

import static java.util.Objects.requireNonNullElse;

import drivebridge.bridge.Ports;
import drivebridge.commissioning.DoctorRemark;
import drivebridge.commissioning.LatencyTimer;
import drivebridge.commissioning.LineDoctor;
import drivebridge.config.Config;
import drivebridge.config.LineConfig;
import drivebridge.config.Port;
import drivebridge.profibus.BusRate;
import drivebridge.profibus.BusSettings;
import drivebridge.time.Clock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Examines a configuration's lines and drives, and only reads. */
@Command(
    name = "doctor",
    description =
        "Tests each line and drive, and says what to fix. It only reads. Stop the bridge first.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class DoctorCommand implements Callable<Integer> {
  private static final String PROFIBUS = "PROFIBUS";

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CONFIG", description = "The YAML file.")
  private Path file;

  private int problems;

  @Override
  public Integer call() {
    Config config = Config.read(file);
    config.warnings().forEach(spec.commandLine().getErr()::println);
    examine(config, new LatencyTimer(LatencyTimer.DEVICES), this::print);
    spec.commandLine()
        .getOut()
        .println(
            problems == 0
                ? "No problem found."
                : problems + (problems == 1 ? " problem." : " problems."));
    return problems == 0 ? 0 : 1;
  }

  public static void examine(Config config, LatencyTimer timer, Consumer<DoctorRemark> report) {
    Clock clock = Clock.system();
    for (LineConfig line : config.lines()) {
      new LineDoctor(line.settings(), Ports.of(line, clock), report, clock)
          .examine(line.port().toString());
      if (line.port() instanceof Port.Serial serial) {
        timer.examine(line.settings().name(), serial.name(), false).ifPresent(report);
      }
    }
    BusSettings bus = config.profibus();
    if (bus != null) {
      try {
        Ports.of(bus, clock).open(requireNonNullElse(bus.rate(), BusRate.K19_2)).close();
        report.accept(
            new DoctorRemark(
                DoctorRemark.Level.OK, PROFIBUS, "the port " + bus.port() + " opens."));
      } catch (IOException e) {
        report.accept(DoctorRemark.portFailed(PROFIBUS, bus.port(), e));
      }
      timer.examine(PROFIBUS, bus.port(), true).ifPresent(report);
    }
  }

  private void print(DoctorRemark remark) {
    problems += remark.level() == DoctorRemark.Level.PROBLEM ? 1 : 0;
    spec.commandLine().getOut().println(remark);
  }
}
