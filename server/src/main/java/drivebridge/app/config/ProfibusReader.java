package drivebridge.app.config;

import static java.util.Objects.requireNonNullElse;

import drivebridge.drive.family.Family;
import drivebridge.drive.profidrive.ParameterMap;
import drivebridge.drive.profidrive.Percent;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.front.profibus.setup.SlotTime;
import drivebridge.gateway.module.StationSettings;
import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.UniqueValues;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the PROFIBUS port and the drives' stations. */
final class ProfibusReader {

  private static final String SLOT_TIME = Keys.SLOT_TIME.name();

  /** No file's path is relative. */
  private static final Path OWN_NUMBERS = Path.of("delta");

  private static final String FULL = Keys.FULL_REFERENCE.name();

  private record MapUse(Path file, Family family, StationSettings.Profile profile) {}

  private final UniqueValues addresses =
      new UniqueValues("PROFIBUS address", "Give each station its own address");
  private final YamlSection root;
  private final Findings findings;
  private final LocationReader locations;
  private final Map<MapUse, ParameterMap> maps = new HashMap<>();
  private final List<String> unmapped = new ArrayList<>();
  private @Nullable FileLine firstUnmapped;

  /** A file, {@link #OWN_NUMBERS}, or null. */
  private @Nullable Path commonMap;

  private @Nullable Integer commonFull;
  private boolean anyStation;
  private boolean anyProfidrive;

  ProfibusReader(YamlSection root, LocationReader locations, Findings findings) {
    this.root = root;
    this.locations = locations;
    this.findings = findings;
  }

  @Nullable BusSettings bus(int controlTimeoutMs) {
    if (!root.has("profibus")) {
      return null;
    }
    YamlSection bus = Keys.BUS.in(root);
    Port port = Keys.BUS_PORT.in(bus, new Port.Serial(""), locations::port);
    if (!(port instanceof Port.Serial)) {
      bus.fault(
          "port",
          "PROFIBUS cannot be simulated, or go through a device server",
          "Name a serial port or a pseudo-terminal");
    }
    BusRate rate =
        Keys.BUS_BAUD.in(bus, ProfibusReader::rate) instanceof BusRate fixed ? fixed : null;
    if (rate != null && rate.experimental()) {
      String cost =
          rate.needsSlotTime()
              ? "does not suit every bus"
              : "needs a longer slot time in the master";
      findings.note(
          bus.place("baud"),
          "%s bit/s is experimental, and %s. See docs/profibus.md.".formatted(rate, cost));
    }
    Integer slotTimeBits = slotTimeBits(bus, rate);
    SerialFormat format =
        Keys.PARITY.in(bus).equals("even") ? SerialFormat.F8E1 : SerialFormat.F8N1;
    Rs485Mode rs485 = Keys.BUS_RS485.in(bus);
    commonMap = mapOf(Keys.BUS_MAP, bus);
    commonFull = fullReference(Keys.BUS_FULL_REFERENCE, bus);
    return new BusSettings(port.toString(), rate, slotTimeBits, format, rs485, controlTimeoutMs);
  }

  private @Nullable Integer slotTimeBits(YamlSection bus, @Nullable BusRate rate) {
    if (rate != null && rate.needsSlotTime() && !bus.has(SLOT_TIME) && bus.sound(SLOT_TIME)) {
      bus.fault(
          "baud",
          rate
              + " bit/s needs 'slotTimeBits', since a PC cannot answer within a master's default slot time",
          "Set the master's slot time to %1$d bits, and add 'slotTimeBits: %1$d'"
              .formatted(rate.slotTimeBits()));
    }
    if (!bus.has(SLOT_TIME)) {
      return null;
    }
    // A search leaves out the rates at which the slot would be too short.
    BusRate slowest = rate == null ? BusRate.K9_6 : rate;
    return bus.optional(
        SLOT_TIME,
        slowest.slotTimeBits(),
        value -> {
          int bits = Keys.SLOT_TIME.values().parse(value);
          if (bits < SlotTime.shortestBits(slowest) && bus.sound("baud")) {
            throw value.invalid(
                "is too short for a PC at %s bit/s, which needs at least %d"
                    .formatted(slowest, SlotTime.shortestBits(slowest)),
                "Raise the master's slot time to %d bits, and write that here"
                    .formatted(slowest.slotTimeBits()));
          }
          return bits;
        });
  }

  private @Nullable Path mapOf(Key<String> key, YamlSection section) {
    Path map = key.ifGiven(section, OWN_NUMBERS, this::mapFile);
    return section.has(key.name()) && section.sound(key.name()) ? map : null;
  }

  private Path mapFile(YamlValue value) {
    boolean own = value.anyText().equalsIgnoreCase(OWN_NUMBERS.toString());
    return own ? OWN_NUMBERS : locations.path(value);
  }

  private static @Nullable Integer fullReference(Key<Integer> key, YamlSection section) {
    return section.has(key.name()) ? key.in(section, 0, ProfibusReader::fullScale) : null;
  }

  private static int fullScale(YamlValue value) {
    int word = RegisterAddress.word(value, 0);
    if (!Percent.FULL_SCALES.contains(word)) {
      throw value.invalid("is not one of its choices", "Use 0x4000 or 10000");
    }
    return word;
  }

  private int fullReferenceOfStation(YamlSection station) {
    Integer full = station.has(FULL) ? fullReference(Keys.FULL_REFERENCE, station) : commonFull;
    if (full == null) {
      station.fault(
          "profile",
          "the profidrive profile lacks 'fullReference', the word that stands for 100 %",
          "Add 'fullReference: 0x4000' for the profile's own, or 'fullReference: 10000' for Vacon's, which version 0.2.0 took for granted");
    }
    return requireNonNullElse(full, 0);
  }

  private @Nullable ParameterMap parameterMap(YamlSection drive, MapUse use) {
    if (drive.sound("family", "catalogue") && !maps.containsKey(use)) {
      maps.put(use, ParameterMap.EMPTY);
      findings.attempt(
          () -> {
            ParameterMap map =
                ParameterMapReader.read(use.file(), use.family(), use.profile(), findings);
            maps.forEach(
                (other, its) -> {
                  if (other.file().equals(use.file())) {
                    ParameterMapReader.requireSameMeaning(
                        use.file(), map, use.family(), its, other.family());
                  }
                });
            maps.put(use, map);
          });
    }
    return maps.get(use);
  }

  /** The drive's station, if it has one. */
  @Nullable StationSettings station(YamlSection drive, String name, Family family) {
    if (!drive.has("profibus")) {
      return null;
    }
    if (!root.has("profibus") && root.sound("profibus")) {
      drive.fault(
          "profibus", "this station has no bus", "Add a top-level 'profibus:' with its port");
    }
    anyStation = true;
    YamlSection station = Keys.STATION.in(drive);
    int address = Keys.ADDRESS.in(station, 0, Keys.ADDRESS.values()::parse);
    StationSettings.Profile profile = Keys.PROFILE.in(station);
    boolean profidrive = profile == StationSettings.Profile.PROFIDRIVE;
    if (!profidrive && station.has(FULL) && station.sound("profile")) {
      station.fault(
          FULL,
          "the delta profile has its setpoint in hertz",
          "Remove fullReference, or add 'profile: profidrive'");
    }
    anyProfidrive |= profidrive;
    int identNumber = identNumber(station, profile);
    Path map =
        station.has(Keys.MAP.name()) ? mapOf(Keys.MAP, station) : profidrive ? commonMap : null;
    // Delta made its modules for these, so a program for one has their numbers.
    boolean ownNumbers =
        map == null ? !profidrive && family.name().startsWith("VFD-") : OWN_NUMBERS.equals(map);
    if (map == null && !ownNumbers) {
      unmapped.add(name);
      firstUnmapped = requireNonNullElse(firstUnmapped, station.place("address"));
    }
    ParameterMap numbers =
        map != null && !ownNumbers ? parameterMap(drive, new MapUse(map, family, profile)) : null;
    int full = profidrive ? fullReferenceOfStation(station) : 0;
    var settings = new StationSettings(address, profile, identNumber, numbers, ownNumbers, full);
    FileLine place = station.place("address");
    if (settings.onBus()) {
      findings.attempt(() -> addresses.claim(address, address, place));
    } else if (address == StationSettings.TEST_MODE) {
      findings.note(
          place,
          "address 255 is test mode, so nothing is sent to this drive or for it to the bus.");
    } else {
      findings.note(
          place,
          "address %d is not valid, so this station stays off the bus. Use 1 to 125."
              .formatted(address));
    }
    return settings;
  }

  private static int identNumber(YamlSection station, StationSettings.Profile profile) {
    if (profile == StationSettings.Profile.DELTA) {
      if (station.has("identNumber") && station.sound("profile")) {
        station.fault(
            "identNumber",
            "the delta profile has the module's ident number, 0x08DB",
            "Remove identNumber, or add 'profile: profidrive'");
      }
      return StationSettings.DELTA_IDENT_NUMBER;
    } else if (!station.has("identNumber")) {
      station.fault(
          "profile",
          "the profidrive profile lacks 'identNumber'",
          "Add the one that the PLC's project expects, or for our GSD file one that no other GSD of the plant has, such as 0x0DB1");
      return 0;
    }
    return Keys.IDENT_NUMBER.in(station, new RegisterAddress(0), ProfibusReader::hex).address();
  }

  private static RegisterAddress hex(YamlValue value) {
    // A GSD file and the manuals give it in hexadecimal, so 4711 would be misread.
    if (!value.text().matches("0[xX].*|\\p{XDigit}+[hH]")) {
      throw value.invalid("does not start with 0x", "Write it in hexadecimal, as in a GSD file");
    }
    return new RegisterAddress(RegisterAddress.word(value, 1));
  }

  void finish() {
    if (firstUnmapped != null) {
      findings.note(
          firstUnmapped,
          ("the PLC reaches no drive parameter of %s, since its program may have been written for another make or family."
                  + " Give the station a 'parameterMap', or 'parameterMap: delta' if its numbers are this drive's own.")
              .formatted(String.join(", ", unmapped)));
    } else if (commonMap != null && !anyProfidrive) {
      findings.note(
          root.place("profibus"),
          "parameterMap has no effect, since no station has 'profile: profidrive'.");
    }
    if (root.has("profibus") && !anyStation) {
      findings.note(
          root.place("profibus"),
          "no drive has a station. Give one a key such as 'profibus: {address: 8}'.");
    }
  }

  private static Object rate(YamlValue value) {

    if (value.text().matches("(?i)[2-9]\\d{6}|\\d{8,}|([2-9]|\\d\\d+)([.,]\\d+)? ?M.*")) {
      throw value.invalid(
          "is too fast: no master waits long enough for a PC at that rate, which takes a dedicated chip",
          "Give the bridge a slower bus. 9600 and 19200 are offered, and up to 1500000 is experimental");
    }
    return Keys.BUS_BAUD.values().parse(value);
  }
}
