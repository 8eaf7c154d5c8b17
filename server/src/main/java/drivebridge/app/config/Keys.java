package drivebridge.app.config;

import drivebridge.app.config.LineConfig.Simulation;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.profidrive.Percent;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.front.profibus.setup.SlotTime;
import drivebridge.front.web.WebSettings;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.module.StationSettings;
import drivebridge.gateway.module.UserParameters;
import drivebridge.records.audit.AuditSettings;
import java.util.List;
import java.util.stream.Stream;

/**
 * The keys of the configuration, with their values, defaults and meanings. After a change, run
 * {@code bin/generate}, which writes the schema and the manual's tables from them.
 */
final class Keys {
  static final Key.Text TEXT = new Key.Text(List.of());
  private static final Key.Choice<Integer> FULL_SCALE =
      new Key.Choice<>(Percent.FULL_SCALES.stream().sorted().toList());

  private static final Key.Choice<Object> ROLE_OR_NONE =
      new Key.Choice<>(List.of("none", Role.OBSERVER, Role.OPERATOR, Role.ENGINEER));
  private static final Key.Choice<Object> RATE_OR_AUTO =
      new Key.Choice<>(
          Stream.<Object>concat(Stream.of(BusRate.values()), Stream.of("auto")).toList());
  private static final Key.Texts TEXTS = new Key.Texts();
  private static final UserParameters MODULE = UserParameters.DEFAULTS;

  // spotless:off
  static final KeyGroup FILE = new KeyGroup("", "",
      "For editors. `drivebridge check` has the last word.");
  static final Key<String> CERTS = FILE.optional("certs", "certs", TEXT,
      "The folder for keys and trust lists.");
  static final Key<String> DATA = FILE.optional("data", "data", TEXT,
      "The folder for all else that the bridge keeps. [No two bridges](failures.md#the-data-folder) may share it.");

  static final KeyGroup OPCUA = FILE.section("opcua", "The OPC UA server.");
  static final Key<String> OPCUA_BIND = OPCUA.optional("bind", "0.0.0.0", TEXT,
      "The address to listen on.");
  static final Key<Integer> OPCUA_PORT = OPCUA.whole("port", 4840, 1, 65535,
      "Its port. Docker or NAT may map it to any other.");
  static final Key<List<String>> HOSTNAMES = OPCUA.optional("hostnames", null, TEXTS,
      "Further names or addresses of this machine, for the endpoints and a new certificate.");
  static final Key<String> APPLICATION_URI = OPCUA.text("applicationUri",
      "The server's identity, which its certificate must carry. The first one gets `urn:HOST:drivebridge`.");
  static final Key<Boolean> ALLOW_INSECURE = OPCUA.flag("allowInsecure", false,
      "Adds an endpoint without encryption, where no trusted certificate is needed.");
  static final Key<Boolean> ALLOW_SIGN_ONLY = OPCUA.flag("allowSignOnly", false,
      "Adds endpoints that sign but do not encrypt.");
  static final Key<Object> ANONYMOUS = OPCUA.optional("anonymous", "none", ROLE_OR_NONE,
      "The [role](address-space.md#roles) of a client without a user name.");
  static final Key<Integer> CONTROL_TIMEOUT = OPCUA.whole("controlTimeoutMs", 15_000, 100, 3_600_000,
      "How long a controlling client, or a PLC without a watchdog, [may be silent](address-space.md#keep-alives).");

  static final KeyGroup WEB = FILE.section("web", "The status page and the metrics.");
  static final Key<Boolean> WEB_ENABLED = WEB.flag("enabled", true,
      "Serves the [status page](status-page.md).");
  static final Key<String> WEB_BIND = WEB.optional("bind", "127.0.0.1", TEXT, "Its address.");
  static final Key<Integer> WEB_PORT = WEB.whole("port", 8480, 1, 65535, "Its port.");
  static final Key<Integer> HTTPS_PORT = WEB.whole("httpsPort", WebSettings.HTTPS_PORT, 1, 65535,
      "Its port for HTTPS, which a login from another machine needs. On a loopback address it is open only if this key or `certFile` is given.");
  static final Key<String> WEB_CERT_FILE = WEB.text("certFile",
      "The plant's certificate for HTTPS, in PEM. Without it, the bridge makes its own.");
  static final Key<String> WEB_KEY_FILE = WEB.text("keyFile", "Its private key, in PEM without a pass phrase.");

  static final KeyGroup HISTORY = FILE.section("history", "The history of values and alarms.");
  static final Key<Boolean> HISTORY_ENABLED = HISTORY.flag("enabled", true,
      "Records a [history](history.md).");
  static final Key<Integer> HISTORY_DAYS = HISTORY.whole("retentionDays", 30, 1, 36_500,
      "The age at which samples go.");
  static final Key<Integer> HISTORY_MEGABYTES = HISTORY.whole("maxMegabytes", 2048, 1, 10_000_000,
      "The size at which the oldest go.");

  static final KeyGroup AUDIT = FILE.section("audit", "The audit trail.");
  static final Key<Integer> AUDIT_DAYS = AUDIT.whole("retentionDays", AuditSettings.DEFAULT_DAYS, 1, 36_500,
      "How long the [audit trail](security.md#the-audit-trail) keeps an entry at least.");
  static final Key<Integer> AUDIT_MEGABYTES = AUDIT.whole("maxMegabytes",
      AuditSettings.DEFAULT_MEGABYTES, 10, 1_000_000, "The size at which its oldest go all the same.");

  static final KeyGroup BACKUP = FILE.section("backup",
      "Archives for a spare PC. The bridge writes none without this section.");
  static final Key<String> BACKUP_FOLDER = BACKUP.required("folder", TEXT,
      "Where [scheduled archives](spare-pc.md) go. Without this section there are none.");
  static final Key<Integer> BACKUP_HOURS = BACKUP.whole("everyHours", 24, 1, 8760, "Their interval.");
  static final Key<Integer> BACKUP_KEEP = BACKUP.whole("keep", 7, 1, 1000, "How many stay.");
  static final Key<Boolean> BACKUP_HISTORY = BACKUP.flag("history", true, "Includes the history.");

  static final KeyGroup MQTT = FILE.section("mqtt",
      "A feed to an MQTT broker. It is off without this section.");
  static final Key<List<String>> BROKER = MQTT.required("broker", TEXTS,
      "`mqtt://HOST:1883`, or `mqtts://HOST:8883` for TLS. A list is tried in turn.");
  static final Key<MqttSettings.Format> MQTT_FORMAT = MQTT.choice("format", MqttSettings.Format.SPARKPLUG,
      "The payloads.");
  static final Key<String> GROUP = MQTT.optional("group", "drivebridge", TEXT,
      "The bridge's group, such as its plant.");
  static final Key<String> NODE = MQTT.required("node", TEXT,
      "The bridge's name. **No other bridge of the group may have it.**");
  static final Key<String> CLIENT_ID = MQTT.text("clientId",
      "For a broker that prescribes one. The default is made of group and node.");
  static final Key<Integer> INTERVAL = MQTT.whole("intervalMs", 1000, 0, 3_600_000,
      "Changed values are sent at most this often. States, faults, alarms and changes of quality go at once.");
  static final Key<Boolean> REPLAY = MQTT.flag("replay", false,
      "[Sends what an outage has missed](mqtt.md#replay).");
  static final Key<String> PRIMARY_HOST = MQTT.text("primaryHost",
      "The bridge publishes only while this Sparkplug host is online.");
  static final Key<Integer> KEEP_ALIVE = MQTT.whole("keepAliveSeconds", 5, 1, 600,
      "A frozen link is noticed within twice this time.");
  static final Key<String> USERNAME = MQTT.text("username", "The login at the broker.");
  static final Key<String> PASSWORD_FILE = MQTT.text("passwordFile",
      "Its first line is the password. Like the files below, it is read for each connection.");
  static final Key<String> CA_FILE = MQTT.text("caFile",
      "The authorities of the broker's certificate, in PEM, in place of Java's.");
  static final Key<String> CERT_FILE = MQTT.text("certFile", "A client certificate, in PEM.");
  static final Key<String> KEY_FILE = MQTT.text("keyFile",
      "Its key, in PEM and without a pass phrase.");
  static final Key<Boolean> ALLOW_CLEAR_PASSWORD = MQTT.flag("allowClearPassword", false,
      "Lets the password go to another machine without TLS.");

  static final KeyGroup BUS = FILE.section("profibus",
      "The PROFIBUS port, which serves the stations of all drives.");
  static final Key<String> BUS_PORT = BUS.required("port", TEXT,
      "A serial port that no line uses.");
  static final Key<Object> BUS_BAUD = BUS.optional("baud", BusRate.K19_2, RATE_OR_AUTO,
      "Rates above 19200 are experimental.");
  static final Key<Integer> SLOT_TIME = BUS.optional("slotTimeBits", null,
      new Key.Whole(1, SlotTime.LONGEST_BITS),
      "[The master's slot time](profibus.md#the-masters-settings), of at least 5 ms. 500000 and 1500000 bit/s require it.");
  static final Key<String> BUS_MAP = BUS.text("parameterMap",
      "For each PROFIdrive station that names none.");
  static final Key<Integer> BUS_FULL_REFERENCE = BUS.optional("fullReference", null, FULL_SCALE,
      "Likewise.");
  static final Key<String> PARITY = BUS.optional("parity", "even", new Key.Choice<>(List.of("even", "none")),
      "The second is for a pseudo-terminal.");
  static final Key<Rs485Mode> BUS_RS485 = BUS.choice("rs485", Rs485Mode.LEAVE, "As for a line.");

  static final KeyGroup LINES = FILE.list("lines", "this line", "The Modbus lines.");
  static final Key<String> LINE_NAME = LINES.required("name", TEXT, "Unique among the lines.");
  static final Key<String> PORT = LINES.required("port", TEXT,
      "A serial port, a [device server](wiring.md#device-servers) as `tcp://HOST:502` or `rtu+tcp://HOST:4001`, or `sim`. Lines cannot share one.");
  static final Key<Integer> BAUD = LINES.optional("baud", 9600, new Key.Choice<>(Wire.BAUD_RATES),
      "The older families go up to 38400.");
  static final Key<SerialFormat> FORMAT = LINES.choice("format", SerialFormat.F8N2,
      "Seven data bits need ASCII, whose default is 7N2.");
  static final Key<Framing> FRAMING = LINES.optional("framing", Framing.RTU,
      new Key.Choice<>(List.of(Framing.RTU, Framing.ASCII)), "Drives are shipped set to ASCII, which takes twice the characters.");
  static final Key<Rs485Mode> RS485 = LINES.choice("rs485", Rs485Mode.LEAVE,
      "The kernel's RS-485 mode, for [a built-in port](wiring.md#adapters-and-built-in-ports).");
  static final Key<Integer> CYCLE = LINES.whole("cycleMs", LineSettings.DEFAULT_CYCLE_MS, 5, 60_000,
      "How often each drive is polled.");
  static final Key<Integer> SILENCE = LINES.whole("silenceMs", Timing.DEFAULT_SILENCE_MS, 0, 1000,
      "The pause before each request, never below 3.5 characters. Delta wants more than 10 ms.");
  static final Key<Integer> TIMEOUT = LINES.whole("timeoutMs", Timing.DEFAULT_TIMEOUT_MS,
      Timing.SHORTEST_TIMEOUT_MS, Timing.LONGEST_TIMEOUT_MS, "From the end of a request to the start of its reply.");
  static final Key<LineSettings.WriteMode> WRITE_MODE = LINES.choice("writeMode",
      LineSettings.WriteMode.ON_CHANGE, "When [a PLC's words](profibus.md#the-plcs-words) are sent.");

  static final KeyGroup DRIVES = LINES.list("drives", "this drive", "The line's drives, up to 31.");
  static final Key<String> DRIVE_NAME = DRIVES.required("name", TEXT,
      "Starts each of its NodeIds. It is unique in any letter case, has up to 64 characters and no dots, and is not `Drives`.");
  static final Key<String> DESCRIPTION = DRIVES.text("description",
      "Your own words for it. Each of these three texts has up to 200 characters.");
  static final Key<String> SERIAL_NUMBER = DRIVES.text("serialNumber",
      "From its nameplate. Another one starts its counters afresh.");
  static final Key<String> ASSET_ID = DRIVES.text("assetId", "Your plant's number for it.");
  static final Key<Integer> UNIT = DRIVES.whole("unit", 1, 1, 255,
      "Its Modbus address, unique on its line. 255 needs `tcp://`.");
  static final Key<String> FAMILY = DRIVES.optional("family", "VFD-E", new Key.Text(Families.NAMES),
      "Its [family](families.md), or the path of [your own](family-file.md).");
  static final Key<String> CATALOGUE = DRIVES.text("catalogue",
      "[A CSV file](families.md#your-own-catalogue) that corrects or extends the family's parameters.");
  static final Key<Boolean> READ_ONLY = DRIVES.flag("readOnly", false,
      "[Only watches](configuration.md#watching-only) it.");
  static final Key<DriveSettings.OnLoss> ON_CLIENT_LOSS = DRIVES.choice("onClientLoss",
      DriveSettings.OnLoss.STOP, "What the motor does when [its client is lost](rules-of-control.md#7-a-running-motor-is-watched).");
  static final Key<Boolean> RESET_MAY_RESTART = DRIVES.flag("resetMayRestart", false,
      "Allows a [fault reset](rules-of-control.md#fault-resets) while terminals or keypad run the drive. **The motor may then restart, and the bridge cannot stop it.**");
  static final Key<Boolean> REQUIRE_TIMEOUT = DRIVES.flag("requireDriveTimeout", true,
      "A start needs [the drive's own time-out](wiring.md#the-drives-own-time-out), unless `onClientLoss` is `continue`.");
  static final Key<Simulation> SIMULATION = DRIVES.choice("simulation", Simulation.IDLE,
      "On `port: sim`, the second makes it run by itself.");

  static final KeyGroup COUNTERS = DRIVES.section("counters",
      "Starting values. A counter that is lower is raised to its value.");
  static final Key<Integer> POWER_ON_HOURS = COUNTERS.whole("powerOnHours", 0, 0, 1_000_000,
      "A starting value.");
  static final Key<Integer> OPERATION_HOURS = COUNTERS.whole("operationHours", 0, 0, 1_000_000,
      "Likewise.");
  static final Key<Integer> STARTS = COUNTERS.whole("starts", 0, 0, Integer.MAX_VALUE, "Likewise.");

  static final KeyGroup STATION = DRIVES.section("profibus", "The drive's PROFIBUS station.");
  static final Key<Integer> ADDRESS = STATION.required("address", new Key.Whole(0, 255),
      "Makes the drive a station, at a unique address from 1 to 125. 255 is test mode, and any other stays off the bus.");
  static final Key<StationSettings.Profile> PROFILE = STATION.choice("profile", StationSettings.Profile.DELTA,
      "The words that the PLC exchanges.");
  static final Key<Integer> IDENT_NUMBER = STATION.optional("identNumber", null, new Key.Whole(1, 0xFFFF),
      "In hexadecimal. [PROFIdrive](profidrive.md) requires it.");
  static final Key<String> MAP = STATION.text("parameterMap",
      "[The PLC's parameter numbers](profidrive.md#a-program-for-another-make), or `delta` for the drive's own. Only the delta profile on a `VFD-` family reaches parameters without it.");
  static final Key<Integer> FULL_REFERENCE = STATION.optional("fullReference", null, FULL_SCALE,
      "The word for 100 %. PROFIdrive requires it.");

  static final KeyGroup USER_PARAMETERS = DRIVES.section("userParameters",
      "The CME-PD01's user parameters, in force while no PLC has sent its own.");
  static final Key<List<String>> DATA_INPUT = USER_PARAMETERS.optional("dataInput",
      registers(MODULE.dataInput()), TEXTS, "The commands or parameters that receive STW, HSW, PZD3Out and PZD4Out; 0 for none.");
  static final Key<List<String>> DATA_OUTPUT = USER_PARAMETERS.optional("dataOutput",
      registers(MODULE.dataOutput()), TEXTS, "The registers that feed ZSW, HIW, PZD3In and PZD4In.");
  static final Key<Integer> D_STATE = USER_PARAMETERS.whole("dState", MODULE.dState(), 0, 1,
      "With 1, those in use are consecutive, and read as one block.");
  static final Key<Integer> DIN_LEN =
      USER_PARAMETERS.whole("dinLen", MODULE.dinLen(), 0, UserParameters.WORDS, "Words to the drive.");
  static final Key<Integer> DOUT_LEN =
      USER_PARAMETERS.whole("doutLen", MODULE.doutLen(), 0, UserParameters.WORDS, "Words from it.");
  static final Key<Integer> LOSS_DP = USER_PARAMETERS.whole("lossDpComTreat", MODULE.lossDpComTreat(), 0, 1,
      "With 1, a lost PLC stops the motor.");
  static final Key<Integer> LOSS_SP = USER_PARAMETERS.whole("lossSpComTreat", MODULE.lossSpComTreat(), 0, 2,
      "[What the PLC is told](profibus.md#what-the-plc-gets) of a lost drive.");
  // spotless:on

  private Keys() {}

  private static List<String> registers(List<Integer> addresses) {
    return addresses.stream().map(address -> new RegisterAddress(address).toString()).toList();
  }
}
