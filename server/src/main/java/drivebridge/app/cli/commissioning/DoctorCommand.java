package drivebridge.app.cli.commissioning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.app.bridge.Ports;
import drivebridge.app.bridge.Version;
import drivebridge.app.cli.console.OutputFile;
import drivebridge.app.config.Config;
import drivebridge.app.config.LineConfig;
import drivebridge.app.config.Port;
import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.front.mqtt.BrokerCheck;
import drivebridge.front.mqtt.settings.Broker;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.records.parameters.RecordFile;
import drivebridge.records.parameters.RecordKey;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.DataFolder;
import drivebridge.support.files.FileInUse;
import drivebridge.support.time.Clock;
import drivebridge.support.yaml.YamlWriter;
import drivebridge.tools.commissioning.DoctorRemark;
import drivebridge.tools.commissioning.DoctorReport;
import drivebridge.tools.commissioning.LatencyTimer;
import drivebridge.tools.commissioning.LineDoctor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Examines a configuration's lines and drives. Without {@code --fix} it only reads. */
@Command(
    name = "doctor",
    description =
        "Tests each line and drive, and says what to fix. Without --fix it only reads. Stop the bridge first.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class DoctorCommand implements Callable<Integer> {
  private static final String PROFIBUS = "PROFIBUS";

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "CONFIG", description = "The YAML file.")
  private Path file;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Also writes how the drives behaved into this text file, for a bug report.")
  private @Nullable Path reportFile;

  @Option(
      names = "--fix",
      description =
          "Shows the cures for command sources and the bus time-out, asks, and writes them to drives at rest.")
  private boolean fix;

  @Option(names = "--yes", description = "With --fix, does not ask.")
  private boolean yes;

  private final List<String> findings = new ArrayList<>();
  private int problems;

  @Override
  public Integer call() throws IOException {
    if (yes && !fix) {
      throw new ParameterException(spec.commandLine(), "--yes needs --fix.");
    }
    Config config = Config.read(file);
    config.notes().forEach(spec.commandLine().getErr()::println);
    if (reportFile != null) {
      OutputFile.requireReplaceable(reportFile, ".txt");
    }
    var cures = new CureDialogue(config, spec.commandLine());
    if (fix) {
      cures.requireNoBridge();
    }
    DoctorReport record = reportFile == null ? null : begin(config);
    examine(config, new LatencyTimer(LatencyTimer.DEVICES), this::print, record);
    if (reportFile != null && record != null) {
      write(reportFile, record);
    }
    var outcome = fix && problems > 0 ? cures.run(yes) : CureDialogue.Outcome.NOTHING_TO_WRITE;
    if (outcome != CureDialogue.Outcome.NOTHING_TO_WRITE) {
      spec.commandLine().getOut().println("Examining again:");
      problems = 0;
      examine(config, new LatencyTimer(LatencyTimer.DEVICES), this::print, null);
    }
    spec.commandLine()
        .getOut()
        .println(
            problems == 0
                ? "No problem found."
                : problems + (problems == 1 ? " problem." : " problems."));
    return problems == 0 && outcome != CureDialogue.Outcome.FAILED ? 0 : 1;
  }

  private DoctorReport begin(Config config) throws IOException {
    var record = new DoctorReport();
    record.add(
        "Versions",
        List.of(
            "drivebridge " + Version.number() + ", built " + Version.builtAt(),
            "Java " + Runtime.version() + " of " + System.getProperty("java.vendor"),
            String.join(
                " ",
                System.getProperty("os.name"),
                System.getProperty("os.version"),
                System.getProperty("os.arch")),
            "Written at " + Clock.system().now()));
    // Not the server's settings, which name hosts and say nothing of a drive.
    Map<String, Object> settings = new LinkedHashMap<>(config.settings());
    settings.keySet().retainAll(List.of("profibus", "lines"));
    record.add(
        "Settings",
        Stream.of(
                YamlWriter.write(settings).lines(),
                config.catalogueReport().stream(),
                config.notes().stream())
            .flatMap(each -> each)
            .toList());
    for (DriveSettings drive : config.drives()) {
      Family family = drive.family();
      if (!Families.NAMES.contains(family.name())
          || !Families.named(family.name()).source().text().equals(family.source().text())) {
        record.add("The family of " + drive.name(), family.source().text().lines().toList());
      }
    }
    record.add("Findings", findings);
    return record;
  }

  private void write(Path file, DoctorReport record) throws IOException {
    try {
      AtomicFile.write(file, record.text().getBytes(UTF_8));
    } catch (IOException e) {
      throw FileInUse.orOther(file, e, "Name another file.");
    }
    spec.commandLine().getOut().println("Wrote the report to " + file + ".");
  }

  /** {@code record} is null unless a report is wanted. */
  public static void examine(
      Config config,
      LatencyTimer timer,
      Consumer<DoctorRemark> report,
      @Nullable DoctorReport record) {
    Clock clock = Clock.system();
    for (LineConfig line : config.lines()) {
      new LineDoctor(line.settings(), Ports.of(line, clock), report, record, clock)
          .examine(line.port().toString());
      if (line.port() instanceof Port.Serial serial) {
        timer.examine(line.settings().name(), serial.name(), false).ifPresent(report);
      }
    }
    unapproved(config).ifPresent(report);
    CertificateDoctor.examine(config.opcua(), clock.now()).forEach(report);
    MqttSettings mqtt = config.mqtt();
    for (Broker broker : mqtt == null ? List.<Broker>of() : mqtt.brokers()) {
      var check =
          requireNonNull(mqtt).hasPrescribedId() && DataFolder.isInUse(config.opcua().data())
              ? new BrokerCheck(
                  false,
                  broker
                      + " is not tried, since the client id would throw the running bridge out. Stop that, or see its status page.")
              : BrokerCheck.of(mqtt, broker, clock);
      report.accept(
          new DoctorRemark(
              check.sound() ? DoctorRemark.Level.OK : DoctorRemark.Level.PROBLEM,
              "MQTT",
              check.text()));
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

  private static Optional<DoctorRemark> unapproved(Config config) {
    String text;
    try {
      Map<RecordKey, DriveRecord> records = new RecordFile(config.opcua().data()).read().drives();
      List<String> names =
          config.drives().stream()
              .filter(
                  drive ->
                      Optional.ofNullable(records.get(new RecordKey(drive)))
                          .flatMap(record -> record.approved(drive.family()))
                          .isEmpty())
              .map(DriveSettings::name)
              .toList();
      text =
          names.isEmpty()
              ? null
              : "there is no approved set of %s. 'params approve' makes one, and has changes noticed."
                  .formatted(String.join(", ", names));
    } catch (IOException e) {
      text = e.getMessage();
    }
    return Optional.ofNullable(text)
        .map(note -> new DoctorRemark(DoctorRemark.Level.NOTE, "Parameters", note));
  }

  private void print(DoctorRemark remark) {
    problems += remark.level() == DoctorRemark.Level.PROBLEM ? 1 : 0;
    findings.add(remark.toString());
    spec.commandLine().getOut().println(remark);
  }
}
