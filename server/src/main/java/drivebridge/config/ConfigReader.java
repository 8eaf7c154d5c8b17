package drivebridge.config;

import drivebridge.gateway.Role;
import drivebridge.opcua.OpcUaSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Reads the top level of the file. */
final class ConfigReader {
  private static final String NOBODY = "none";

  private ConfigReader() {}

  static Config read(String file, String text, Path folder) {
    Yaml yaml = YamlReader.parse(file, text);
    var root =
        new Section(new Value("the file", yaml), "opcua web certs data history profibus lines");
    var locations = new Locations(folder);
    OpcUaSettings opcua = opcua(root, locations);
    readUnused(root, locations);
    var lineReader = new LineReader(locations);
    List<LineConfig> lines = lineReader.read(root);
    List<String> notes =
        Stream.of("web", "history", "profibus")
            .filter(root::has)
            .map(
                key ->
                    "%s: '%s' is valid, but has no effect in this version."
                        .formatted(root.place(key), key))
            .toList();
    return new Config(opcua, lines, YamlWriter.write(root.effective()), notes);
  }

  private static OpcUaSettings opcua(Section root, Locations locations) {
    Section opcua =
        root.section("opcua", "bind port hostnames allowInsecure anonymous controlTimeoutMs");
    List<Object> access =
        Stream.<Object>concat(Stream.of(NOBODY), Stream.of(Role.values())).toList();
    return new OpcUaSettings(
        opcua.optional("bind", "0.0.0.0", Locations::host),
        opcua.integer("port", 4840, 1, 65535),
        opcua.optional(
            "hostnames", List.of(), names -> names.items().stream().map(Locations::host).toList()),
        opcua.optional("allowInsecure", false, Value::bool),
        opcua.choice("anonymous", NOBODY, access) instanceof Role role ? role : null,
        opcua.integer("controlTimeoutMs", 15_000, 100, 3_600_000),
        root.optional("certs", locations.path("certs"), locations::path));
  }

  /** These keys belong to the format, and are checked, though nothing acts on them yet. */
  private static void readUnused(Section root, Locations locations) {
    root.optional("data", locations.path("data"), locations::path);
    Section web = root.section("web", "enabled bind port");
    web.optional("enabled", true, Value::bool);
    web.optional("bind", "127.0.0.1", Locations::host);
    web.integer("port", 8480, 1, 65535);
    Section history = root.section("history", "enabled retentionDays maxMegabytes");
    history.optional("enabled", true, Value::bool);
    history.integer("retentionDays", 30, 1, 36_500);
    history.integer("maxMegabytes", 2048, 1, 10_000_000);
    if (root.has("profibus")) {
      Section profibus = root.section("profibus", "port baud parity");
      profibus.required("port", locations::port);
      profibus.choice("baud", 19200, List.<Object>of(9600, 19200, 45450, 93750, 187500, "auto"));
      profibus.choice("parity", "even", List.of("even", "none"));
    }
  }
}
