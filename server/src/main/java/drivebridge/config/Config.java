package drivebridge.config;

import drivebridge.gateway.model.DriveSettings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import drivebridge.history.HistorySettings;
import drivebridge.input.FileLine;
import drivebridge.input.TextFile;
import drivebridge.opcua.settings.OpcUaSettings;
import drivebridge.profibus.BusSettings;
import drivebridge.web.WebSettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A valid configuration.
 *
 * @param web null if it is turned off
 * @param history null if it is turned off
 * @param effective every setting, defaults included, as YAML
 * @param notes what the user should know about settings that are accepted
 */
public record Config(
    OpcUaSettings opcua,
    @Nullable WebSettings web,
    @Nullable HistorySettings history,
    @Nullable BusSettings profibus,
    List<LineConfig> lines,
    String effective,
    List<String> notes) {
  /** Throws {@link InputException} if the file cannot be used. */
  public static Config read(Path file) {
    String text = TextFile.read(file, "Check the path, or start from a copy of config/plant.yaml");
    return ConfigReader.read(file.toString(), text, file.toAbsolutePath());
  }

  public List<DriveSettings> drives() { return lines.stream().flatMap(line -> line.settings().drives().stream()).toList(); }

/** A port as it is typed on the command line. */
  public static Port port(String text) {
    return new LocationReader(Path.of("").toAbsolutePath())
        .port(
            new YamlValue(
                "--port", new YamlNode.Scalar(new FileLine("The command line", 0), text)));
  }

  /** The built-in demo, which keeps its files in the working directory. */
  public static Config demo() {
    try (InputStream input =
        requireNonNull(Config.class.getResourceAsStream("/config/demo.yaml"))) {
      return ConfigReader.read("demo", new String(input.readAllBytes(), UTF_8), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
