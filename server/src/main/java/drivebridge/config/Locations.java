package drivebridge.config;

import drivebridge.link.SerialLink;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads paths, serial ports and host names. Paths are relative to the configuration's folder. */
final class Locations {
  private static final Pattern HOST =
      Pattern.compile("[A-Za-z0-9_]([A-Za-z0-9_.-]{0,252})|[\\p{XDigit}:.]*:[\\p{XDigit}:.]*");
  private static final Pattern IPV4 =
      Pattern.compile("((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?!$)|$)){4}");

  private final Unique ports =
      new Unique(
          "port", "Put drives that share a cable on one line, and give each line its own port");
  private final Path folder;

  Locations(Path folder) {
    this.folder = folder;
  }

  Path path(String relative) {
    return folder.resolve(relative).normalize();
  }

  Path path(Value value) {
    try {
      return path(value.text());
    } catch (InvalidPathException e) {
      throw value.invalid("is not a path on this system", "Use plain letters, or a UTF-8 locale");
    }
  }

  String port(Value value) {
    String text = value.text();
    if (text.equalsIgnoreCase(LineConfig.SIMULATED)) {
      return LineConfig.SIMULATED;
    }
    if (text.contains("://")) {
      throw value.invalid(
          "is a network address, and this version has serial lines only",
          "Use a port such as /dev/ttyUSB0 or COM3, or sim");
    }
    String port =
        SerialLink.isWindowsPort(text) ? text.toUpperCase(Locale.ROOT) : path(value).toString();
    ports.claim(text, realName(port), value.place());
    return port;
  }

  static String host(Value value) {
    String text = value.text();
    boolean ipv6 = text.indexOf(':') != text.lastIndexOf(':');
    if (!HOST.matcher(text).matches()
        || (text.contains(":") && !ipv6)
        || (text.matches("[\\d.]+") && !IPV4.matcher(text).matches())) {
      throw value.invalid(
          "is not a host name or address",
          "Write it without a port or a scheme, like 192.168.1.20");
    }
    return text.toLowerCase(Locale.ROOT);
  }

  // A name under /dev/serial/by-id and /dev/ttyUSB0 can be the same port.
  private static String realName(String port) {
    try {
      return Path.of(port).toRealPath().toString();
    } catch (IOException | InvalidPathException e) {
      return port;
    }
  }
}
