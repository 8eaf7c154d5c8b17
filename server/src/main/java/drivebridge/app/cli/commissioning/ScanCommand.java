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
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "scan",
    description = "Finds drives on a port, and prints a configuration for them. It only reads.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class ScanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "PATH",
      required = true,
      description = "A serial port, tcp://HOST:PORT or rtu+tcp://HOST:PORT.")
  private String portName;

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
  public Integer call() throws IOException {
    Port port = Config.port(portName);
    if (port instanceof Port.Simulated
        || timeoutMs < Timing.SHORTEST_TIMEOUT_MS
        || timeoutMs > Timing.LONGEST_TIMEOUT_MS) {
      throw new ParameterException(
          spec.commandLine(),
          port instanceof Port.Simulated
              ? "There is nothing to find on sim. Scan the port of 'drivebridge simulate' instead."
              : "--timeout-ms takes %d to %d."
                  .formatted(Timing.SHORTEST_TIMEOUT_MS, Timing.LONGEST_TIMEOUT_MS));
    }
    List<Integer> wanted =
        units == null
            ? List.of()
            : UnitList.parse(units, DriveSettings.lastUnit(port.transport()), spec.commandLine());
    Clock clock = Clock.system();
    Scan.Outcome outcome;
    try (var progress = new ProgressDisplay("Scanning", spec.commandLine().getErr())) {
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
    spec.commandLine().getOut().print(ScanReport.configuration(port, rs485, outcome.drives()));
    spec.commandLine().getOut().flush();
    return 0;
  }
}
