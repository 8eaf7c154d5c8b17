package drivebridge.app.cli.commissioning;

import drivebridge.app.bridge.Ports;
import drivebridge.app.cli.console.ProgressDisplay;
import drivebridge.app.cli.console.UnitList;
import drivebridge.app.config.Config;
import drivebridge.app.config.Port;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.support.time.Clock;
import drivebridge.tools.commissioning.Scan;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Finds drives, and prints their configuration. */
@Command(
    name = "scan",
    description = "Finds drives on ports, and prints one configuration for them. It only reads.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class ScanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "PATH",
      required = true,
      arity = "1..*",
      description = "Serial ports, tcp://HOST:PORT or rtu+tcp://HOST:PORT. Each becomes a line.")
  private List<String> portNames;

  @Option(
      names = "--units",
      description =
          "Such as 1,2 or 1-254. Default: 1-31, and the rest at the two likeliest settings.")
  private @Nullable String units;

  @Option(names = "--all", description = "Goes on after the first setting that has drives.")
  private boolean everything;

  @Option(
      names = "--timeout-ms",
      paramLabel = "MS",
      description = "How long a drive may take to answer. Default: 100.")
  private int timeoutMs = Timing.DEFAULT_TIMEOUT_MS;

  @Option(
      names = "--rs485",
      paramLabel = "MODE",
      description = "leave, on or off, as in a configuration. Default: leave.")
  private Rs485Mode rs485 = Rs485Mode.LEAVE;

  @Override
  public Integer call() {
    if (timeoutMs < Timing.SHORTEST_TIMEOUT_MS || timeoutMs > Timing.LONGEST_TIMEOUT_MS) {
      throw new ParameterException(
          spec.commandLine(),
          "--timeout-ms takes %d to %d."
              .formatted(Timing.SHORTEST_TIMEOUT_MS, Timing.LONGEST_TIMEOUT_MS));
    }
    // A mistake in the last port's arguments must not wait for the scans of the others.
    Map<Port, List<Integer>> wanted = new LinkedHashMap<>();
    Config.ports(portNames).forEach(port -> wanted.put(port, unitsOn(port)));
    var report = new ScanReport(rs485, wanted.size() > 1);
    int status = 0;
    for (var entry : wanted.entrySet()) {
      try {
        report.add(entry.getKey(), scan(entry.getKey(), entry.getValue()));
      } catch (IOException e) {
        spec.commandLine().getErr().println(e.getMessage());
        report.leaveOut(entry.getKey());
        status = 1;
      }
    }
    spec.commandLine().getOut().print(report.configuration());
    spec.commandLine().getOut().flush();
    return status;
  }

  private List<Integer> unitsOn(Port port) {
    if (port instanceof Port.Simulated) {
      throw new ParameterException(
          spec.commandLine(),
          "There is nothing to find on sim. Scan the port of 'drivebridge simulate' instead.");
    }
    return units == null
        ? List.of()
        : UnitList.parse(
            "--units", units, DriveSettings.lastUnit(port.transport()), spec.commandLine());
  }

  /** At least one drive, or an exception that says why there is none. */
  private List<Scan.Found> scan(Port port, List<Integer> wanted) throws IOException {
    if (portNames.size() > 1) {
      spec.commandLine().getErr().println("On " + port + ":");
    }
    Clock clock = Clock.system();
    Scan.Outcome outcome;
    try (var progress = ProgressDisplay.inRounds("Scanning", spec.commandLine().getErr())) {
      outcome =
          new Scan(Ports.of(port, rs485, clock), port.transport(), timeoutMs, progress, clock)
              .run(wanted, everything);
    } catch (IOException e) {
      throw new IOException("Cannot scan %s: %s.".formatted(port, e.getMessage()), e);
    }
    if (outcome.drives().isEmpty()) {
      throw new IOException(
          "No drive answers. "
              + (outcome.garbled()
                  ? "Something does send, but not soundly: check the termination and the ground wire, and look for another master or two drives with one unit."
                  : "Check its power, and swap D+ and D-."));
    }
    return outcome.drives();
  }
}
