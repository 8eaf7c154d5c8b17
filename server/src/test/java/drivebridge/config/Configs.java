package drivebridge.config;

import drivebridge.input.Encoding;
import drivebridge.input.TextFile;

/** Configurations from text, for tests in other packages. */
public final class Configs {
  private Configs() {}

  public static Config read(String yaml) {
    return ConfigReader.read(new TextFile("test.yaml", yaml, Encoding.UNICODE), null);
  }
}
