package drivebridge.config;

import drivebridge.gateway.module.StationSettings;
import drivebridge.input.FileLine;
import drivebridge.input.Findings;
import drivebridge.input.UniqueValues;
import drivebridge.link.Rs485Mode;
import drivebridge.link.SerialFormat;
import drivebridge.profibus.BusRate;
import drivebridge.profibus.BusSettings;
import drivebridge.yaml.YamlSection;
import drivebridge.yaml.YamlValue;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the PROFIBUS port and the drives' stations. */
final class ProfibusReader {
  private static final String AUTO = "auto";

  private final UniqueValues addresses =
      new UniqueValues("PROFIBUS address", "Give each station its own address");
  private final YamlSection root;
  private final Findings findings;
  private boolean anyStation;

  ProfibusReader(YamlSection root, Findings findings) {
    this.root = root;
    this.findings = findings;
  }

  @Nullable BusSettings bus(LocationReader locations, int controlTimeoutMs) {
    if (!root.has("profibus")) {
      return null;
    }
    YamlSection bus = root.section("profibus", "port baud parity rs485");
    Port port = bus.required("port", new Port.Serial(""), locations::port);
    if (!(port instanceof Port.Serial)) {
      bus.fault(
          "port",
          "PROFIBUS cannot be simulated, or go through a device server",
          "Name a serial port or a pseudo-terminal");
    }
    BusRate rate =
        bus.<Object>optional("baud", BusRate.K19_2, ProfibusReader::rate) instanceof BusRate fixed
            ? fixed
            : null;
    if (rate != null && rate.experimental()) {
      findings.note(
          bus.place("baud"),
          rate
              + " bit/s is experimental, and needs a longer slot time in the master. See docs/profibus.md.");
    }
    SerialFormat format =
        bus.choice("parity", "even", List.of("even", "none")).equals("even")
            ? SerialFormat.F8E1
            : SerialFormat.F8N1;
    return new BusSettings(
        port.toString(), rate, format, bus.choice("rs485", Rs485Mode.LEAVE), controlTimeoutMs);
  }

  /** The drive's station, if it has one. */
  @Nullable StationSettings station(YamlSection drive) {
    if (!drive.has("profibus")) {
      return null;
    }
    if (!root.has("profibus") && root.sound("profibus")) {
      drive.fault(
          "profibus", "this station has no bus", "Add a top-level 'profibus:' with its port");
    }
    anyStation = true;
    YamlSection station = drive.section("profibus", "address profile identNumber");
    int address = station.required("address", 0, value -> value.integer(0, 255));
    StationSettings.Profile profile = station.choice("profile", StationSettings.Profile.DELTA);
    var settings = new StationSettings(address, profile, identNumber(station, profile));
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
    return station
        .required(
            "identNumber",
            new RegisterAddress(0),
            value -> {
              // A GSD file and the manuals give it in hexadecimal, so 4711 would be misread.
              if (!value.text().matches("0[xX].*|\\p{XDigit}+[hH]")) {
                throw value.invalid(
                    "does not start with 0x", "Write it in hexadecimal, as in a GSD file");
              }
              return new RegisterAddress(value.word(1));
            })
        .address();
  }

  void finish() {
    if (root.has("profibus") && !anyStation) {
      findings.note(
          root.place("profibus"),
          "no drive has a station. Give one a key such as 'profibus: {address: 8}'.");
    }
  }

  private static Object rate(YamlValue value) {
    if (value
        .text()
        .matches("(?i)\\d{7,}|(18[89]|19\\d|[2-9]\\d\\d)\\d{3}|500 ?k.*|[\\d.]+ ?M.*")) {
      throw value.invalid(
          "is too fast: the answer would be due within 0.2 ms, which takes a dedicated chip",
          "Set the whole bus to 9600 or 19200; up to 187500 is experimental");
    }
    return value.oneOf(
        Stream.<Object>concat(Stream.of(BusRate.values()), Stream.of(AUTO)).toList());
  }
}
