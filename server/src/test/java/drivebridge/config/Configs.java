package drivebridge.config;

/** Configurations from text, for tests in other packages. */
public final class Configs {
  private Configs() {}

  public static Config read(String yaml) {
    return ConfigReader.read("test.yaml", yaml, null);
  }
}
