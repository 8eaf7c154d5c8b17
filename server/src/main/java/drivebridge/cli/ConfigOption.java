package drivebridge.cli;

import drivebridge.config.Config;
import drivebridge.opcua.settings.OpcUaSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Says which server a command is for. */
final class ConfigOption {
  @Option(
      names = "--config",
      paramLabel = "CONFIG",
      description = "The server's YAML file. Without it, the demo in the working directory.")
  private @Nullable Path file;

  OpcUaSettings settings() {
    return (file == null ? Config.demo() : Config.read(file)).opcua();
  }
}
