package drivebridge.config;

/** A configuration that cannot be used. The message gives file, line, cause and fix. */
public final class ConfigException extends RuntimeException {
  private static final long serialVersionUID = 1;

  ConfigException(String message) {
    super(message);
  }
}
