package drivebridge.app.config;

import static java.util.Objects.requireNonNull;

import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.front.web.WebSettings;
import drivebridge.gateway.model.Role;
import drivebridge.records.audit.AuditSettings;
import drivebridge.records.history.store.HistorySettings;
import drivebridge.support.input.Findings;
import drivebridge.support.input.TextFile;
import drivebridge.support.yaml.NamingFile;
import drivebridge.support.yaml.YamlReader;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the top level of the file. */
final class ConfigReader {

  private ConfigReader() {}

  /** {@code path} is absolute, or null for the demo, whose folder is the working directory. */
  static Config read(TextFile file, @Nullable Path path) {
    return read(file, path, LocationReader.Home.THIS_USERS);
  }

  static Config read(TextFile file, @Nullable Path path, LocationReader.Home home) {
    Path folder = path == null ? Path.of("").toAbsolutePath() : requireNonNull(path.getParent());
    var findings = new Findings();
    var root =
        new YamlSection(
            YamlReader.parse("the file", file, findings),
            Keys.FILE.names(),
            "Add it; config/plant.yaml shows how",
            findings);
    var locations = new LocationReader(folder, home, findings);
    OpcUaSettings opcua = opcua(root, locations, path);
    WebSettings web = WebReader.read(root, opcua, locations, findings);
    HistorySettings history = history(root, opcua.data());
    AuditSettings audit = audit(root, opcua.data());
    var profibus = new ProfibusReader(root, locations, findings);
    BusSettings bus = profibus.bus(opcua.controlTimeoutMs());
    var reader = new LineReader(locations, profibus, findings);
    List<LineConfig> lines = reader.read(root);
    profibus.finish();
    MqttSettings mqtt =
        root.has("mqtt")
            ? new MqttReader(Keys.MQTT.in(root), locations, findings).read(history != null, lines)
            : null;
    BackupSettings backup = root.has("backup") ? backup(Keys.BACKUP.in(root), locations) : null;
    findings.requireNoFault();
    Map<String, Object> effective = root.effective();
    List<String> report = reader.catalogueReport();
    return new Config(
        opcua,
        web,
        history,
        audit,
        mqtt,
        bus,
        lines,
        effective,
        findings.notes(),
        report,
        backup,
        new NamingFile(file.text(), locations.named()));
  }

  private static OpcUaSettings opcua(
      YamlSection root, LocationReader locations, @Nullable Path path) {
    YamlSection opcua = Keys.OPCUA.in(root);
    return new OpcUaSettings(
        Keys.OPCUA_BIND.in(opcua, LocationReader::host),
        Keys.OPCUA_PORT.in(opcua),
        Keys.HOSTNAMES.in(opcua, List.of(), names -> names.list(LocationReader::host)),
        opcua.has(Keys.APPLICATION_URI.name())
            ? Keys.APPLICATION_URI.in(opcua, "", ConfigReader::uri)
            : null,
        Keys.ALLOW_INSECURE.in(opcua),
        Keys.ALLOW_SIGN_ONLY.in(opcua),
        Keys.ANONYMOUS.in(opcua) instanceof Role role ? role : null,
        Keys.CONTROL_TIMEOUT.in(opcua),
        Keys.CERTS.in(root, locations.path(Keys.CERTS.standard()), locations::path),
        Keys.DATA.in(root, locations.path(Keys.DATA.standard()), locations::path),
        path);
  }

  private static String uri(YamlValue value) {
    if (!value.text().matches("[A-Za-z][A-Za-z0-9+.-]*:\\p{Graph}{1,250}")) {
      throw value.invalid(
          "is not a URI", "Write one such as urn:plant1:drivebridge, in ASCII and without spaces");
    }
    return value.text();
  }

  private static @Nullable HistorySettings history(YamlSection root, Path data) {
    YamlSection history = Keys.HISTORY.in(root);
    boolean enabled = Keys.HISTORY_ENABLED.in(history);
    var settings =
        new HistorySettings(
            data, Keys.HISTORY_DAYS.in(history), Keys.HISTORY_MEGABYTES.in(history));
    return enabled ? settings : null;
  }

  private static AuditSettings audit(YamlSection root, Path data) {
    YamlSection audit = Keys.AUDIT.in(root);
    return new AuditSettings(data, Keys.AUDIT_DAYS.in(audit), Keys.AUDIT_MEGABYTES.in(audit));
  }

  private static BackupSettings backup(YamlSection backup, LocationReader locations) {
    return new BackupSettings(
        Keys.BACKUP_FOLDER.in(backup, Path.of(""), locations::pathOutsideSite),
        Duration.ofHours(Keys.BACKUP_HOURS.in(backup)),
        Keys.BACKUP_KEEP.in(backup),
        Keys.BACKUP_HISTORY.in(backup));
  }
}
