package drivebridge.app.config;

import drivebridge.drive.family.Family;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.support.input.Encoding;
import drivebridge.support.input.TextFile;
import java.nio.file.Path;

/** Configurations from text, for tests in other packages. */
public final class Configs {
  private Configs() {}

  public static Config read(String yaml) {
    return ConfigReader.read(new TextFile("test.yaml", yaml, Encoding.UNICODE), null);
  }

  /** As if that file held the text. */
  public static Config read(String yaml, Path file) {
    return ConfigReader.read(
        new TextFile(file.toString(), yaml, Encoding.UNICODE), file.toAbsolutePath());
  }

  public static DriveSettings with(DriveSettings old, Family family, boolean requireDriveTimeout) {
    return new DriveSettings(
        old.name(),
        old.unit(),
        family,
        old.onClientLoss(),
        old.userParameters(),
        old.station(),
        old.simulated(),
        old.readOnly(),
        old.resetMayRestart(),
        requireDriveTimeout,
        old.description(),
        old.asset());
  }
}
