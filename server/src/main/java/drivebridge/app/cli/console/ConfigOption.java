package drivebridge.app.cli.console;

import drivebridge.app.config.Config;
import drivebridge.front.opcua.settings.OpcUaSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Says which server a command is for. */
public final class ConfigOption {
  @Option(
      names = "--config",
      paramLabel = "CONFIG",
      description =
          "The server's YAML file. Default: that of the Debian service if this is its package, and otherwise the demo.")
  private @Nullable Path file;

  @Option(names = "--demo", description = "The demo in the working directory.")
  private boolean demo;

  public Config config() {
    Path chosen = chosen();
    return chosen == null ? Config.demo() : Config.read(chosen);
  }

  public OpcUaSettings settings() {
    return config().opcua();
  }

  /** Says where something was changed, since the wrong folder takes a change just as well. */
  public String changed(Path place) {
    Path chosen = chosen();
    return "Changed %s, which belongs to %s"
        .formatted(
            place,
            chosen == null ? "the demo. For another bridge, add --config CONFIG." : chosen + ".");
  }

  /** The Debian service's file; null unless this is its package. */
  public static @Nullable Path packaged() {
    String packaged = System.getProperty(OpcUaSettings.DEFAULT_FILE);
    return packaged == null ? null : Path.of(packaged);
  }

  private @Nullable Path chosen() {
    return file != null || demo ? file : packaged();
  }
}
