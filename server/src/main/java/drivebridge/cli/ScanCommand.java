package drivebridge.cli;

import static java.util.stream.Collectors.joining;

import drivebridge.commissioning.Scan;
import drivebridge.commissioning.Setting;
import drivebridge.config.Config;
import drivebridge.config.LineConfig;
import drivebridge.config.Port;
import drivebridge.config.YamlWriter;
import drivebridge.drive.Family;
import drivebridge.gateway.Budget;
import drivebridge.gateway.DriveSettings;
import drivebridge.gateway.LineSettings;
import drivebridge.gateway.UserParameters;
import drivebridge.link.Rs485Mode;
import drivebridge.modbus.Timing;
import drivebridge.time.Clock;
import java.io.IOException;
import java.util.Comparator;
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

@Command(
    name = "scan",
    description = "Finds drives on a port, and prints a configuration for them. It only reads.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ScanCommand implements Callable<Integer> {
  private static final int USUAL_TIMEOUT_MS = 100;
  private static final int USUAL_CYCLE_MS = 70;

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
  private int timeoutMs = USUAL_TIMEOUT_MS;

  @Option(
      names = "--rs485",
      paramLabel = "MODE",
      description = "leave, on or off, as in a configuration. Default: leave.")
  private Rs485Mode rs485 = Rs485Mode.LEAVE;

  @Override
  public Integer call() throws IOException {
    Port port = Config.port(portName);
    if (port instanceof Port.Simulated || timeoutMs < 5 || timeoutMs > 10_000) {
      throw new ParameterException(
          spec.commandLine(),
          port instanceof Port.Simulated
              ? "There is nothing to find on sim. Scan the port of 'drivebridge simulate' instead."
              : "--timeout-ms takes 5 to 10000.");
    }
    List<Integer> wanted = units == null ? List.of() : UnitList.parse(units, spec.commandLine());
    Clock clock = Clock.system();
    Scan.Outcome outcome;
    try (var progress = new Progress("Scanning", spec.commandLine().getErr())) {
      outcome =
          new Scan(Ports.of(port, rs485, clock), port.carrier(), timeoutMs, progress, clock)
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
    spec.commandLine().getOut().print(configuration(port, outcome.drives()));
    spec.commandLine().getOut().flush();
    return 0;
  }

  /** A line has one setting, so it is the one that most of the drives have. */
  private String configuration(Port port, List<Scan.Found> all) {
    Setting setting =
        all.stream()
            .map(Scan.Found::setting)
            .max(
                Comparator.comparingLong(
                    each -> all.stream().filter(drive -> drive.setting().equals(each)).count()))
            .orElseThrow();
    List<Scan.Found> drives =
        all.stream()
            .filter(drive -> drive.setting().equals(setting))
            .limit(LineConfig.MOST_DRIVES)
            .toList();
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("name", "Line1");
    line.put("port", port);
    line.put("baud", setting.wire().baud());
    line.put("format", setting.wire().format());
    line.put("framing", setting.framing());
    if (rs485 != Rs485Mode.LEAVE) {
      line.put("rs485", rs485);
    }
    long slowest =
        Math.round(drives.stream().mapToDouble(Scan.Found::turnaroundMs).max().orElseThrow());
    if (2 * slowest > USUAL_TIMEOUT_MS) {
      line.put("timeoutMs", Math.min(2 * slowest, 10_000));
    }
    var budget =
        new Budget(
            new LineSettings(
                "",
                new Timing(setting.wire(), setting.framing(), port.carrier(), 10, timeoutMs),
                USUAL_CYCLE_MS,
                LineSettings.WriteMode.ON_CHANGE,
                drives.stream()
                    .map(
                        drive ->
                            new DriveSettings(
                                "",
                                drive.unit(),
                                drive.family(),
                                DriveSettings.OnLoss.STOP,
                                UserParameters.DEFAULTS,
                                null))
                    .toList()));
    if (!budget.fits()) {
      line.put("cycleMs", budget.cycleThatFits());
    }
    line.put("drives", drives.stream().map(ScanCommand::drive).toList());
    StringBuilder text =
        new StringBuilder(
            "# Found by drivebridge scan. docs/security.md shows how to let a client in.\n");
    if (port instanceof Port.Network) {
      text.append("# Set baud and format to those of the device server's serial side.\n");
    }
    all.stream()
        .filter(
            drive ->
                drives.contains(drive)
                    || drives.stream().noneMatch(listed -> listed.unit() == drive.unit()))
        .forEach(
            drive ->
                text.append(
                    "# Unit %d %s.\n"
                        .formatted(
                            drive.unit(),
                            drives.contains(drive)
                                ? family(drive)
                                : "is left out: it answers at " + drive.setting())));
    return text + YamlWriter.write(Map.of("lines", List.of(line)));
  }

  private static Map<String, Object> drive(Scan.Found found) {
    Map<String, Object> drive = new LinkedHashMap<>();
    drive.put("name", "Drive" + found.unit());
    drive.put("unit", found.unit());
    drive.put("family", found.family());
    return drive;
  }

  private static String family(Scan.Found drive) {
    return (drive.running()
            ? "is running, so its family was not looked into"
            : drive.families().isEmpty()
                ? "fits no family"
                : "looks like a "
                    + drive.families().stream().map(Family::name).collect(joining(" or ")))
        + ": check the nameplate";
  }
}
