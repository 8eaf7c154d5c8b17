package drivebridge.app.config;

import static java.util.Objects.requireNonNullElse;

import drivebridge.field.link.serial.SerialLink;
import drivebridge.field.link.serial.StableNames;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.UniqueValues;
import drivebridge.support.windows.Windows;
import drivebridge.support.yaml.NamedPath;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads paths, serial ports and host names. Paths are relative to the configuration's folder. */
final class LocationReader {
  private static final Pattern HOST =
      Pattern.compile("[A-Za-z0-9_]([A-Za-z0-9_.-]{0,252})|[\\p{XDigit}:.]*:[\\p{XDigit}:.]*");
  private static final Pattern IPV4 =
      Pattern.compile("((25[0-5]|2[0-4]\\d|1?\\d?\\d)(\\.(?!$)|$)){4}");

  private static final Pattern NETWORK =
      Pattern.compile(
          "(?i)(?<tunnel>rtu\\+)?tcp://(?<host>\\[[^]]+]|[^:/]+)(:(?<port>\\d{1,5}))?/?");
  private static final int MODBUS_PORT = 502;

  /** What a ~ at the start of a path stands for. */
  enum Home {
    THIS_USERS,
    /** The file is for a service, whose account has another home folder than this user. */
    UNKNOWN
  }

  private final UniqueValues ports =
      new UniqueValues(
          "port", "Put drives that share a cable on one line, and give each line its own port");
  private final UniqueValues windowsPorts =
      new UniqueValues("port", "Give each line its own: \\\\.\\COM10 is COM10");
  private final List<NamedPath> named = new ArrayList<>();
  private final Path folder;
  private final Home home;
  private final Findings findings;

  LocationReader(Path folder, Home home, Findings findings) {
    this.home = home;
    this.findings = findings;
    this.folder = folder;
  }

  Path path(String relative) {
    return folder.resolve(relative).normalize();
  }

  /** Null if the key is missing or faulty. */
  @Nullable Path file(YamlSection section, Key<String> key) {
    Path file = key.ifGiven(section, Path.of(""), this::path);
    return section.has(key.name()) && section.sound(key.name()) ? file : null;
  }

  /** For a file or a folder of the site's own. {@code site backup} takes each that is read so. */
  Path path(YamlValue value) {
    Path path = pathOutsideSite(value);
    named.add(new NamedPath(value, path));
    return path;
  }

  List<NamedPath> named() {
    return List.copyOf(named);
  }

  /** For what a backup leaves behind, such as a port. */
  Path pathOutsideSite(YamlValue value) {
    value.checkWhole(findings);
    try {
      Path literal = path(value.anyText());
      boolean inHome = value.anyText().matches("(?s)~([/\\\\].*)?");
      // Or what is stored there would be left behind without a word.
      if ((inHome || value.hasEscape()) && Files.exists(literal)) {
        throw value.error(
            "%s has %s, and %s exists under just that name"
                .formatted(
                    value.key(),
                    inHome ? "a ~ for the home folder" : "a line break or a control character",
                    FileLine.quote(literal.toString())),
            "Rename that, and write its new name here");
      }
      String text = value.text();
      if (text.matches("[$%].*") || (File.separatorChar == '/' && text.contains("\\") && !inHome)) {
        findings.note(
            value.place(),
            "%s is taken letter for letter, as %s. Write it with / and without variables."
                .formatted(value.key(), literal));
      }
      return inHome ? belowHome(value) : literal;
    } catch (InvalidPathException e) {
      // One with an escape is refused for that.
      var unused = value.text();
      throw value.invalid("is not a path on this system", "Use plain letters, or a UTF-8 locale");
    }
  }

  private Path belowHome(YamlValue value) {
    Path path =
        Path.of(
                requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")),
                value.text().substring(1).replace('\\', '/'))
            .normalize();
    if (home == Home.UNKNOWN) {
      throw value.error(
          "%s has a ~, which is another folder for the service than for you".formatted(value.key()),
          "Write %s instead".formatted(path));
    }
    return path;
  }

  Port port(YamlValue value) {
    String text = value.text();
    if (text.equalsIgnoreCase("sim")) {
      return new Port.Simulated();
    }
    if (text.contains("://")) {
      Port.Network server = network(value);
      ports.claim(text, loopback(server.host()) + " " + server.port(), value.place());
      return server;
    }
    if (text.matches("[\\w.-]{2,}:\\d+")) {
      throw value.invalid("looks like a network address", "Start it with tcp:// or rtu+tcp://");
    }
    String port =
        SerialLink.isWindowsPort(text)
            ? text.toUpperCase(Locale.ROOT)
            : pathOutsideSite(value).toString();
    ports.claim(text, realName(port), value.place());
    checkSerial(value, port);
    Path stable = StableNames.SYSTEM.insteadOf(port).orElse(null);
    if (stable != null && port.matches(".*/tty(USB|ACM)\\d+")) {
      findings.note(
          value.place(),
          "%s may be another adapter after a reboot. Write %s instead.".formatted(text, stable));
    }
    return new Port.Serial(port);
  }

  /** Whether two servers on these addresses cannot share a port number. */
  static boolean overlap(String one, String other) {
    return loopback(one).equals(loopback(other))
        || Stream.of(one, other).anyMatch(host -> host.matches("0\\.0\\.0\\.0|::"));
  }

  static boolean isLoopback(String host) {
    return host.matches("localhost|127(\\.\\d+){3}|::1");
  }

  private static String loopback(String host) {
    return host.equals("localhost") ? "127.0.0.1" : host;
  }

  private void checkSerial(YamlValue value, String port) {
    String text = value.text();
    if (SerialLink.isWindowsPort(text)) {
      windowsPorts.claim(text, port.substring(port.indexOf("COM")), value.place());
    } else if (Files.exists(Path.of(port))) {
      return;
    } else if (IPV4.matcher(text).matches()
        || text.matches("(?i)localhost|\\d+|(rtu\\+)?tcp:.*|.*\\.(local|lan|com|net)")) {
      throw value.invalid(
          "looks like a part of a network address", "Write tcp://HOST:502 or rtu+tcp://HOST:PORT");
    } else if (text.matches("(dev/)?tty(USB|ACM|AMA|S)\\d+")) {
      throw value.invalid(
          "would be looked for beside this file",
          Windows.IS_HOST
              ? "Write the port's name in the Device Manager, such as COM3"
              : "Write /dev/" + text.replace("dev/", ""));
    }
  }

  private static Port.Network network(YamlValue value) {
    Matcher url = NETWORK.matcher(value.text());
    if (!url.matches()) {
      throw value.invalid(
          "is not a device server's address",
          "Write tcp://HOST:PORT for Modbus TCP, or rtu+tcp://HOST:PORT for one that passes frames through");
    }
    boolean tunnel = url.group("tunnel") != null;
    int port =
        url.group("port") != null ? Integer.parseInt(url.group("port")) : tunnel ? 0 : MODBUS_PORT;
    if (port < 1 || port > 65_535) {
      throw value.invalid(
          "has no valid port number", "End it with the device server's, such as :4001");
    }
    return new Port.Network(
        tunnel ? Transport.TUNNEL : Transport.MODBUS_TCP,
        host(value.place(), url.group("host")),
        port);
  }

  /** As it stands in a URL. */
  static String host(FileLine place, String text) {
    return host(YamlValue.of("the host", place, text.replaceAll("[\\[\\]]", "")));
  }

  static String host(YamlValue value) {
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
