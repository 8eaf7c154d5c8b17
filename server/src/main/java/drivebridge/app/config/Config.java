package drivebridge.app.config;

import drivebridge.drive.familyfile.Families;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.front.web.WebSettings;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.records.audit.AuditSettings;
import drivebridge.records.history.store.HistorySettings;
import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.TextFile;
import drivebridge.support.yaml.NamedPath;
import drivebridge.support.yaml.NamingFile;
import drivebridge.support.yaml.YamlValue;
import drivebridge.support.yaml.YamlWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/**
 * A valid configuration.
 *
 * @param web null if it is turned off
 * @param history null if it is turned off
 * @param mqtt null if there is no feed
 * @param settings every setting, defaults included, as maps, lists and single values
 * @param notes what the user should know about settings that are accepted
 * @param catalogueReport what the user's catalogues change, and which of their columns are ignored
 * @param backup null if the bridge writes no archives by itself
 */
public record Config(
    OpcUaSettings opcua,
    @Nullable WebSettings web,
    @Nullable HistorySettings history,
    AuditSettings audit,
    @Nullable MqttSettings mqtt,
    @Nullable BusSettings profibus,
    List<LineConfig> lines,
    Map<String, Object> settings,
    List<String> notes,
    List<String> catalogueReport,
    @Nullable BackupSettings backup,
    NamingFile source) {
  /** Throws {@link InputException} if the file cannot be used. */
  public static Config read(Path file) {
    return read(file, LocationReader.Home.THIS_USERS);
  }

  /** Also refuses a path that would lead elsewhere under a service's account. */
  public static Config readForService(Path file) {
    return read(file, LocationReader.Home.UNKNOWN);
  }

  private static Config read(Path file, LocationReader.Home home) {
    TextFile text =
        TextFile.read(file, "Check the path, or start from a copy of config/plant.yaml");
    return ConfigReader.read(text, file.toAbsolutePath(), home);
  }

  /**
   * The data folder of a file that has faults elsewhere. Throws {@link InputException} if even that
   * cannot be told.
   */
  public static Path dataOfFaulty(Path file) {
    TextFile whole = TextFile.read(file, "Check the path");
    String key =
        whole.text().lines().filter(line -> line.startsWith("data:")).findFirst().orElse("");
    String least = key + "\nlines: [{name: L, port: sim, drives: [{name: D}]}]";
    var text = new TextFile(whole.name(), least, whole.encoding());
    return ConfigReader.read(text, file.toAbsolutePath()).opcua().data();
  }

  /** What it names of the site's own, and the tables that its families name. */
  public List<Path> namedFiles() {
    return source.paths().stream()
        .flatMap(
            named ->
                namesMore(named)
                    ? Stream.concat(
                        Stream.of(named), Families.source(named.path()).paths().stream())
                    : Stream.of(named))
        .map(NamedPath::path)
        .distinct()
        .toList();
  }

  /** A family's file names its tables, which {@link Families#source} finds. */
  public static boolean namesMore(NamedPath named) {
    return named.value().key().equals("family");
  }

  /** The settings as YAML. */
  public String effective() {
    return YamlWriter.write(settings);
  }

  public List<DriveSettings> drives() {
    return lines.stream().flatMap(line -> line.settings().drives().stream()).toList();
  }

  /** Ports as they are typed on the command line. Several count as lines 1, 2 and so on. */
  public static List<Port> ports(List<String> texts) {
    var findings = new Findings();
    var reader =
        new LocationReader(Path.of("").toAbsolutePath(), LocationReader.Home.THIS_USERS, findings);
    List<Port> ports = new ArrayList<>();
    for (String text : texts) {
      var place = new FileLine("The command line", texts.size() == 1 ? 0 : ports.size() + 1);
      ports.add(reader.port(YamlValue.of("--port", place, text)));
    }
    findings.requireNoFault();
    return ports;
  }

  /** The built-in demo, which keeps its files in the working directory. */
  public static Config demo() {
    byte[] demo = Uncheck.get(() -> IOUtils.resourceToByteArray("/config/demo.yaml"));
    return ConfigReader.read(TextFile.decode("demo", demo), null);
  }
}
