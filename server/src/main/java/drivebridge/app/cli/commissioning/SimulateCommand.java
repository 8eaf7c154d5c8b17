package drivebridge.app.cli.commissioning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.app.cli.console.UnitList;
import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Device;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.link.serial.SerialLink;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.support.input.Spelling;
import drivebridge.support.time.Clock;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Serves simulated drives to any master. */
@Command(
    name = "simulate",
    description =
        "Serves simulated drives to any Modbus master, until Ctrl-C, or SIGTERM on Linux.",
    sortOptions = false,
    sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class SimulateCommand implements Callable<Integer> {
  static final class Where {
    @Option(
        names = "--port",
        paramLabel = "PATH",
        description = "A serial port or pseudo-terminal.")
    @Nullable String port;

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "A TCP address.")
    @Nullable String listen;
  }

  /** For the help, which would otherwise fall behind the simulator. */
  static final class FaultNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(LineFault.values()).map(Spelling::of).iterator();
    }
  }

  @Spec private CommandSpec spec;

  @ArgGroup(multiplicity = "1")
  private Where where;

  @Option(
      names = "--family",
      defaultValue = "VFD-E",
      description = "One that 'family list' names, or the path of a family's file. Default: VFD-E.")
  private String family;

  @Option(names = "--units", defaultValue = "1", description = "Such as 1,2 or 1-8. Default: 1.")
  private String units;

  @Option(
      names = "--drives",
      paramLabel = "FAMILY:UNITS",
      arity = "1..*",
      description = "A mixed line, such as VFD-E:1,2 MS300:3-5, in place of --family and --units.")
  private @Nullable List<String> mixed;

  @Option(
      names = "--framing",
      description = "rtu, ascii or tcp. Default: rtu on a port, tcp (Modbus TCP) with --listen.")
  private @Nullable String framing;

  @Option(names = "--baud", defaultValue = "9600", description = "Default: 9600.")
  private String baud;

  @Option(names = "--format", description = "Default: 8N2, or 7N2 for ascii.")
  private @Nullable String format;

  @Option(names = "--echo", description = "Returns each request first, as some adapters do.")
  private boolean echo;

  @Option(
      names = "--fault",
      defaultValue = "none",
      completionCandidates = FaultNames.class,
      description = "A line fault: ${COMPLETION-CANDIDATES}.")
  private String fault;

  @Option(
      names = "--fault-every",
      paramLabel = "N",
      defaultValue = "10",
      description = "The fault hits every Nth request. Default: 10.")
  private int faultEvery;

  @Option(
      names = "--reserved-zero",
      description = "Reserved monitor registers read as 0 instead of being refused.")
  private boolean reservedZero;

  @Option(
      names = "--unlisted",
      description = "The drives also have parameters that their catalogue lacks.")
  private boolean unlisted;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      defaultValue = "10",
      description =
          "The drives stop their motors after so long a silence. 0 leaves that off, as from the factory. Default: 10.")
  private double timeout;

  @Override
  public Integer call() throws IOException {
    Framing frames =
        choose(
            "--framing",
            requireNonNullElse(framing, where.port == null ? "tcp" : "rtu"),
            List.of(Framing.values()));
    // A pseudo-terminal has no pace of its own.
    boolean realWire = where.port != null && !SerialLink.isPseudoTerminal(where.port);
    String usual = frames == Framing.ASCII ? "7N2" : "8N2";
    Wire wire =
        new Wire(
            choose("--baud", baud, Wire.BAUD_RATES),
            choose("--format", requireNonNullElse(format, usual), List.of(SerialFormat.values())));
    LineFault lineFault = choose("--fault", fault, List.of(LineFault.values()));
    if (faultEvery < 1) {
      throw usage("--fault-every must be 1 or more.");
    }
    if (!(timeout == 0 || timeout >= 1)) {
      throw usage("--timeout must be 0, or 1 or more.");
    }
    Clock clock = Clock.system();
    List<SimulatedDrive> drives =
        familiesByUnit(frames == Framing.TCP ? DriveSettings.ONLY_UNIT : DriveSettings.LAST_UNIT)
            .entrySet()
            .stream()
            .map(each -> new SimulatedDrive(each.getValue(), each.getKey(), wire, frames, clock))
            .toList();
    drives.forEach(drive -> drive.readReservedAsZero(reservedZero));
    if (timeout > 0) {
      drives.forEach(drive -> drive.turnTimeoutOn(timeout));
    }
    if (unlisted) {
      drives.forEach(SimulatedDrive::addUnlistedParameters);
    }
    AtomicLong requests = new AtomicLong();
    Supplier<Device> lines =
        () -> {
          var line = new SimulatedLine(drives, frames, realWire ? 0 : wire.nanos(1));
          line.echo(echo);
          line.inject(
              request -> requests.incrementAndGet() % faultEvery == 0 ? lineFault : LineFault.NONE);
          return line;
        };
    var host =
        new SimulatorHost(
            lines, place -> spec.commandLine().getOut().println("ready " + place), clock);
    if (where.port != null) {
      host.servePort(where.port, wire);
    } else {
      host.listen(address(requireNonNull(where.listen)));
    }
    return 0;
  }

  private Map<Integer, Family> familiesByUnit(int lastUnit) {
    Map<Integer, Family> all = new TreeMap<>();
    if (mixed == null) {
      Family only = family("--family", family);
      UnitList.parse("--units", units, lastUnit, spec.commandLine())
          .forEach(unit -> all.put(unit, only));
      return all;
    }
    if (Stream.of("--family", "--units")
        .anyMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
      throw usage("--drives names the families and the units, so leave out --family and --units.");
    }
    for (String group : mixed) {
      // The path of a family's file may have a colon too.
      int colon = group.lastIndexOf(':');
      if (colon < 1) {
        throw usage("--drives takes FAMILY:UNITS, such as VFD-E:1,2 MS300:3-5.");
      }
      Family kind = family("--drives", group.substring(0, colon));
      for (int unit :
          UnitList.parse("--drives", group.substring(colon + 1), lastUnit, spec.commandLine())) {
        if (all.put(unit, kind) != null) {
          throw usage("--drives names unit %d twice. Give each drive its own.".formatted(unit));
        }
      }
    }
    return all;
  }

  private Family family(String option, String nameOrPath) {
    return Families.isPath(nameOrPath)
        ? Families.read(Path.of(nameOrPath))
        : Families.named(choose(option, nameOrPath, Families.NAMES));
  }

  private InetSocketAddress address(String text) {
    Matcher address = Pattern.compile("(.+):(\\d{1,5})").matcher(text);
    if (!address.matches() || Integer.parseInt(address.group(2)) > 65535) {
      throw usage("--listen takes HOST:PORT, such as 127.0.0.1:5020.");
    }
    return new InetSocketAddress(address.group(1), Integer.parseInt(address.group(2)));
  }

  private <T> T choose(String option, String text, List<T> choices) {
    return Spelling.find(text, choices)
        .orElseThrow(() -> usage("%s takes one of %s.".formatted(option, Spelling.list(choices))));
  }

  private ParameterException usage(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
