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
import drivebridge.support.yaml.YamlReader;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the top level of the file. */
final class ConfigReader {
  private static final String NOBODY = "none";

  private ConfigReader() {}

  /** {@code path} is absolute, or null for the demo, whose folder is the working directory. */
  static Config read(TextFile file, @Nullable Path path) {
    Path folder = path == null ? Path.of("").toAbsolutePath() : requireNonNull(path.getParent());
    var findings = new Findings();
    var root =
        new YamlSection(
            new YamlValue("the file", YamlReader.parse(file, findings)),
            "opcua web certs data history audit mqtt profibus lines",
            "Add it; config/plant.yaml shows how",
            findings);
    var locations = new LocationReader(folder, findings);
    OpcUaSettings opcua = opcua(root, locations, path);
    WebSettings web = web(root, opcua, findings);
    HistorySettings history = history(root, opcua.data());
    AuditSettings audit = audit(root, opcua.data());
    var profibus = new ProfibusReader(root, locations, findings);
    BusSettings bus = profibus.bus(opcua.controlTimeoutMs());
    var reader = new LineReader(locations, profibus, findings);
    List<LineConfig> lines = reader.read(root);
    profibus.finish();
    MqttSettings mqtt =
        root.has("mqtt")
            ? new MqttReader(root, locations, findings).read(history != null, lines)
            : null;
    findings.requireNoFault();
    return new Config(
        opcua,
        web,
        history,
        audit,
        mqtt,
        bus,
        lines,
        root.effective(),
        findings.notes(),
        reader.catalogueReport());
  }

  private static OpcUaSettings opcua(
      YamlSection root, LocationReader locations, @Nullable Path path) {
    YamlSection opcua =
        root.section(
            "opcua",
            "bind port hostnames applicationUri allowInsecure allowSignOnly anonymous controlTimeoutMs");
    List<Object> access =
        Stream.<Object>concat(Stream.of(NOBODY), Stream.of(Role.values())).toList();
    return new OpcUaSettings(
        opcua.optional("bind", "0.0.0.0", LocationReader::host),
        opcua.integer("port", 4840, 1, 65535),
        opcua.optional(
            "hostnames",
            List.of(),
            names -> names.items().stream().map(LocationReader::host).toList()),
        opcua.has("applicationUri")
            ? opcua.required("applicationUri", "", ConfigReader::uri)
            : null,
        opcua.optional("allowInsecure", false, YamlValue::bool),
        opcua.optional("allowSignOnly", false, YamlValue::bool),
        opcua.choice("anonymous", NOBODY, access) instanceof Role role ? role : null,
        opcua.integer("controlTimeoutMs", 15_000, 100, 3_600_000),
        root.optional("certs", locations.path("certs"), locations::path),
        root.optional("data", locations.path("data"), locations::path),
        path);
  }

  private static String uri(YamlValue value) {
    if (!value.text().matches("[A-Za-z][A-Za-z0-9+.-]*:\\p{Graph}{1,250}")) {
      throw value.invalid(
          "is not a URI", "Write one such as urn:plant1:drivebridge, in ASCII and without spaces");
    }
    return value.text();
  }

  private static @Nullable WebSettings web(
      YamlSection root, OpcUaSettings opcua, Findings findings) {
    YamlSection web = root.section("web", "enabled bind port");
    boolean enabled = web.optional("enabled", true, YamlValue::bool);
    var settings =
        new WebSettings(
            web.optional("bind", "127.0.0.1", LocationReader::host),
            web.integer("port", 8480, 1, 65535));
    if (enabled
        && settings.port() == opcua.port()
        && LocationReader.overlap(settings.bind(), opcua.bind())) {
      findings.fault(
          (web.has("port") ? web.place("port") : root.place("opcua"))
              .error(
                  "the port number %d is used twice, by opcua and by web, so there would be no status page"
                      .formatted(opcua.port()),
                  "Change web.port"));
    }
    return enabled ? settings : null;
  }

  private static @Nullable HistorySettings history(YamlSection root, Path data) {
    YamlSection history = root.section("history", "enabled retentionDays maxMegabytes");
    boolean enabled = history.optional("enabled", true, YamlValue::bool);
    var settings =
        new HistorySettings(
            data,
            history.integer("retentionDays", 30, 1, 36_500),
            history.integer("maxMegabytes", 2048, 1, 10_000_000));
    return enabled ? settings : null;
  }

  private static AuditSettings audit(YamlSection root, Path data) {
    YamlSection audit = root.section("audit", "retentionDays maxMegabytes");
    return new AuditSettings(
        data,
        audit.integer("retentionDays", AuditSettings.DEFAULT_DAYS, 1, 36_500),
        audit.integer("maxMegabytes", AuditSettings.DEFAULT_MEGABYTES, 10, 1_000_000));
  }
}
