package drivebridge.config;

import drivebridge.config.LineConfig.Simulation;
import drivebridge.drive.Family;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.module.UserParameters;
import drivebridge.input.UniqueValues;
import drivebridge.input.UserText;
import drivebridge.link.Rs485Mode;
import drivebridge.link.SerialFormat;
import drivebridge.link.Wire;
import drivebridge.modbus.Framing;
import drivebridge.modbus.Timing;
import drivebridge.opcua.settings.OpcUaSettings;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the lines and their drives. */
final class LineReader {

  private final UniqueValues lineNames =
      new UniqueValues("line name", "Give each line its own name");
  private final UniqueValues driveNames =
      new UniqueValues("drive name", "Give each drive in the file its own name");
  private final Map<Map.Entry<String, Path>, Family> corrected = new HashMap<>();
  private final LocationReader locations;
  private final ProfibusReader profibus;

  LineReader(LocationReader locations, ProfibusReader profibus) {
    this.profibus = profibus;
    this.locations = locations;
  }

  List<LineConfig> read(YamlSection root) {
    return root
        .sections(
            "lines",
            "this line",
            "name port baud format framing rs485 cycleMs silenceMs timeoutMs writeMode drives")
        .stream()
        .map(this::line)
        .toList();
  }

  private LineConfig line(YamlSection line) {
    String name = line.required("name", value -> name(value, lineNames));
    Port port = line.required("port", locations::port);
    int baud = line.choice("baud", 9600, Wire.BAUD_RATES);
    Framing framing = line.choice("framing", Framing.RTU, List.of(Framing.RTU, Framing.ASCII));
    SerialFormat format =
        line.choice("format", framing == Framing.ASCII ? SerialFormat.F7N2 : SerialFormat.F8N2);
    if (framing == Framing.RTU && format.dataBits() != 8) {
      throw line.place("format")
          .error(
              "RTU needs 8 data bits",
              "Add 'framing: ascii' if that is what the drive is set to, or use 8N2");
    }
    Rs485Mode rs485 = line.choice("rs485", Rs485Mode.LEAVE);
    int cycleMs = line.integer("cycleMs", LineSettings.DEFAULT_CYCLE_MS, 5, 60_000);
    var timing =
        new Timing(
            new Wire(baud, format),
            framing,
            port.transport(),
            line.integer("silenceMs", Timing.DEFAULT_SILENCE_MS, 0, 1000),
            line.integer(
                "timeoutMs",
                Timing.DEFAULT_TIMEOUT_MS,
                Timing.SHORTEST_TIMEOUT_MS,
                Timing.LONGEST_TIMEOUT_MS));
    var writeMode = line.choice("writeMode", LineSettings.WriteMode.ON_CHANGE);

    var units =
        new UniqueValues("unit", "Give each drive on a line its own unit, here and at its keypad");
    List<DriveSettings> drives = new ArrayList<>();
    Map<Integer, Simulation> simulations = new HashMap<>();
    for (YamlSection drive :
        line.sections(
            "drives",
            "this drive",
            "name unit family catalogue onClientLoss simulation profibus userParameters")) {
      if (drives.size() == LineConfig.MOST_DRIVES) {
        throw drive
            .place("name")
            .error(
                "a line takes at most " + LineConfig.MOST_DRIVES + " drives",
                "Move the rest to another line");
      }
      DriveSettings settings = drive(drive, port);
      units.claim(settings.unit(), settings.unit(), drive.place("unit"));
      drives.add(settings);
      if (port instanceof Port.Simulated || drive.has("simulation")) {
        simulations.put(settings.unit(), drive.choice("simulation", Simulation.IDLE));
      }
    }
    var settings = new LineSettings(name, timing, cycleMs, writeMode, List.copyOf(drives));
    return new LineConfig(settings, port, rs485, Map.copyOf(simulations));
  }

  private DriveSettings drive(YamlSection drive, Port port) {
    return new DriveSettings(
        drive.required("name", this::driveName),
        drive.integer("unit", 1, 1, DriveSettings.lastUnit(port.transport())),
        family(drive),
        drive.choice("onClientLoss", DriveSettings.OnLoss.STOP),
        userParameters(drive),
        profibus.station(drive), port instanceof Port.Simulated);
  }

  private Family family(YamlSection drive) {
    Family family = Family.named(drive.choice("family", Family.VFD_E.name(), Family.NAMES));
    if (!drive.has("catalogue")) {
      return family;
    }
    Path file = drive.required("catalogue", locations::path);
    return corrected.computeIfAbsent(
        Map.entry(family.name(), file), any -> CatalogueReader.correct(family, file));
  }

  private static UserParameters userParameters(YamlSection drive) {
    YamlSection section =
        drive.section(
            "userParameters",
            "dataInput dataOutput dState dinLen doutLen lossDpComTreat lossSpComTreat");
    UserParameters defaults = UserParameters.DEFAULTS;
    try {
      return new UserParameters(
          registers(section, "dataInput", defaults.dataInput()),
          registers(section, "dataOutput", defaults.dataOutput()),
          section.integer("dState", defaults.dState(), 0, 1),
          section.integer("dinLen", defaults.dinLen(), 0, UserParameters.WORDS),
          section.integer("doutLen", defaults.doutLen(), 0, UserParameters.WORDS),
          section.integer("lossDpComTreat", defaults.lossDpComTreat(), 0, 1),
          section.integer("lossSpComTreat", defaults.lossSpComTreat(), 0, 2));
    } catch (IllegalArgumentException gap) {
      throw section.place("dataOutput").error(String.valueOf(gap.getMessage()), "Set dState to 0");
    }
  }

  private static List<Integer> registers(YamlSection section, String key, List<Integer> otherwise) {
    List<RegisterAddress> registers =
        section.optional(
            key,
            otherwise.stream().map(RegisterAddress::new).toList(),
            list ->
                list.items().stream()
                    .map(item -> new RegisterAddress(item.integer(0, 0xFFFF)))
                    .toList());
    if (registers.size() != UserParameters.WORDS) {
      throw section
          .place(key)
          .error(
              "%s has %d registers".formatted(key, registers.size()),
              "List four, with 0 for a word that is not used");
    }
    return registers.stream().map(RegisterAddress::address).toList();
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

  private static String name(YamlValue value, UniqueValues names) {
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
