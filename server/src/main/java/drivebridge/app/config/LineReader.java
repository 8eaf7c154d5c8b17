package drivebridge.app.config;

import static java.util.Objects.requireNonNull;

import drivebridge.app.config.LineConfig.Simulation;
import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.CatalogueReader;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.gateway.model.Asset;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.OperationTotals;
import drivebridge.support.input.Findings;
import drivebridge.support.input.Spelling;
import drivebridge.support.input.UniqueValues;
import drivebridge.support.input.UserText;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Reads the lines and their drives. */
final class LineReader {
  private static final int LONGEST_TEXT = 200;

  private final UniqueValues lineNames =
      new UniqueValues("line name", "Give each line its own name");
  private final UniqueValues driveNames =
      new UniqueValues("drive name", "Give each drive in the file its own name");
  private final Map<Path, Family> ownFamilies = new HashMap<>();
  private final Map<Map.Entry<Object, Path>, Family> corrected = new HashMap<>();
  private final LocationReader locations;
  private final ProfibusReader profibus;
  private final Findings findings;
  private final List<String> catalogueReport = new ArrayList<>();

  LineReader(LocationReader locations, ProfibusReader profibus, Findings findings) {
    this.findings = findings;
    this.profibus = profibus;
    this.locations = locations;
  }

  List<LineConfig> read(YamlSection root) {
    return Keys.LINES.entriesIn(root).stream().map(this::line).toList();
  }

  List<String> catalogueReport() {
    return List.copyOf(catalogueReport);
  }

  private LineConfig line(YamlSection line) {
    String name = Keys.LINE_NAME.in(line, "", value -> name(value, lineNames));
    Port port = Keys.PORT.in(line, new Port.Network(Transport.MODBUS_TCP, "", 0), locations::port);
    int baud = Keys.BAUD.in(line);
    Framing framing = Keys.FRAMING.in(line);
    SerialFormat format =
        Keys.FORMAT.in(
            line,
            framing == Framing.ASCII ? SerialFormat.F7N2 : Keys.FORMAT.standard(),
            Keys.FORMAT.values()::parse);
    if (framing == Framing.RTU && format.dataBits() != 8 && line.sound("framing")) {
      line.fault(
          "format",
          "RTU needs 8 data bits",
          "Add 'framing: ascii' if that is what the drive is set to, or use 8N2");
    }
    Rs485Mode rs485 = Keys.RS485.in(line);
    int cycleMs = Keys.CYCLE.in(line);
    int silenceMs = Keys.SILENCE.in(line);
    int timeoutMs = Keys.TIMEOUT.in(line);
    var timing =
        new Timing(new Wire(baud, format), framing, port.transport(), silenceMs, timeoutMs);
    var writeMode = Keys.WRITE_MODE.in(line);

    var units =
        new UniqueValues("unit", "Give each drive on a line its own unit, here and at its keypad");
    List<DriveSettings> drives = new ArrayList<>();
    Map<Integer, Simulation> simulations = new HashMap<>();
    for (YamlSection drive : Keys.DRIVES.entriesIn(line)) {
      if (drives.size() == LineConfig.MOST_DRIVES) {
        drive.fault(
            "name",
            "a line takes at most " + LineConfig.MOST_DRIVES + " drives",
            "Move the rest to another line");
      }
      DriveSettings settings = drive(drive, port);
      if (drive.sound("unit")) {
        findings.attempt(() -> units.claim(settings.unit(), settings.unit(), drive.place("unit")));
      }
      drives.add(settings);
      if (port instanceof Port.Simulated || drive.has("simulation")) {
        simulations.put(settings.unit(), Keys.SIMULATION.in(drive));
      }
    }
    var settings = new LineSettings(name, timing, cycleMs, writeMode, List.copyOf(drives));
    return new LineConfig(settings, port, rs485, Map.copyOf(simulations));
  }

  private DriveSettings drive(YamlSection drive, Port port) {
    String name = Keys.DRIVE_NAME.in(drive, "", this::driveName);
    int unit =
        Keys.UNIT.in(drive, value -> value.integer(1, DriveSettings.lastUnit(port.transport())));
    Family family = family(drive);
    return new DriveSettings(
        name,
        unit,
        family,
        Keys.ON_CLIENT_LOSS.in(drive),
        UserParametersReader.read(drive, family, findings),
        profibus.station(drive, name, family),
        port instanceof Port.Simulated,
        Keys.READ_ONLY.in(drive),
        Keys.RESET_MAY_RESTART.in(drive),
        Keys.REQUIRE_TIMEOUT.in(drive),
        Keys.DESCRIPTION.ifGiven(drive, "", this::text),
        new Asset(
            Keys.SERIAL_NUMBER.ifGiven(drive, "", this::text),
            Keys.ASSET_ID.ifGiven(drive, "", this::text),
            startingValues(drive)));
  }

  private static OperationTotals startingValues(YamlSection drive) {
    if (!drive.has("counters")) {
      return OperationTotals.ZERO;
    }
    YamlSection counters = Keys.COUNTERS.in(drive);
    return new OperationTotals(
        TimeUnit.HOURS.toMillis(Keys.POWER_ON_HOURS.in(counters)),
        TimeUnit.HOURS.toMillis(Keys.OPERATION_HOURS.in(counters)),
        Keys.STARTS.in(counters));
  }

  /** A block of several lines becomes one line. */
  private String text(YamlValue value) {
    if (value.isBlank()) {
      return "";
    }
    value.checkWhole(findings);
    String text =
        Normalizer.normalize(value.anyText(), Normalizer.Form.NFC)
            .replaceAll("[\\s\\p{Z}]+", " ")
            .strip();
    if (text.codePointCount(0, text.length()) > LONGEST_TEXT
        || text.chars().anyMatch(Character::isISOControl)) {
      throw value.error(
          value.key() + " is too long, or has a control character",
          "Use up to " + LONGEST_TEXT + " printable characters");
    }
    return text;
  }

  private Family family(YamlSection drive) {
    Object named = Keys.FAMILY.<Object>in(drive, Keys.FAMILY.standard(), this::nameOrPath);
    if (named instanceof Path path
        && !findings.attempt(() -> ownFamilies.computeIfAbsent(path, Families::read))) {
      // Each further drive of that family would report the same.
      ownFamilies.put(path, Families.VFD_E);
      return Families.VFD_E;
    }
    Family family =
        named instanceof Path path
            ? requireNonNull(ownFamilies.get(path))
            : Families.named((String) named);
    if (!drive.has("catalogue")) {
      return family;
    }
    Path file = Keys.CATALOGUE.in(drive, Path.of(""), locations::path);
    var key = Map.entry(named, file);
    if (drive.sound("family", "catalogue")) {
      findings.attempt(
          () ->
              corrected.computeIfAbsent(
                  key,
                  any -> CatalogueReader.correct(family, file, findings, catalogueReport::add)));
    }
    return corrected.getOrDefault(key, family);
  }

  private Object nameOrPath(YamlValue value) {
    if (Families.isPath(value.text())) {
      return locations.path(value);
    }
    String fix =
        "Use one of %s, or the path of a family's .yaml file"
            .formatted(Spelling.list(Families.NAMES));
    return Spelling.find(value.text(), Families.NAMES)
        .orElseThrow(() -> value.invalid("is not one of its choices", fix));
  }

  private String driveName(YamlValue value) {
    if (value.text().contains(".")) {
      throw value.invalid(
          "has a dot, and dots separate the parts of a NodeId", "Use _ or - instead");
    }
    if (value.text().equals(OpcUaSettings.DRIVES_FOLDER)) {
      throw value.invalid("is taken by the folder that holds the drives", "Choose another name");
    }
    return name(value, driveNames);
  }

  private String name(YamlValue value, UniqueValues names) {
    value.checkWhole(findings);
    // The same name must give the same NodeIds, whichever way an editor encodes its accents.
    String name = Normalizer.normalize(value.text(), Normalizer.Form.NFC);
    if (!UserText.isName(name)) {
      throw value.invalid(
          "cannot be a name", "Use up to " + UserText.LONGEST_NAME + " printable characters");
    }
    names.claim(name, name.toLowerCase(Locale.ROOT), value.place());
    return name;
  }
}
