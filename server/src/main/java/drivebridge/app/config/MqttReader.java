package drivebridge.app.config;

import drivebridge.front.mqtt.settings.Broker;
import drivebridge.front.mqtt.settings.Credentials;
import drivebridge.front.mqtt.settings.MqttSettings;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.InputException;
import drivebridge.support.input.UserText;
import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.net.URL;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the MQTT feed's section. */
record MqttReader(YamlSection mqtt, LocationReader locations, Findings findings) {
  private static final Pattern URL =
      Pattern.compile("(?i)mqtt(?<tls>s)?://(?<host>\\[[^]]+]|[^:/]+)(:(?<port>\\d{1,5}))?/?");

  /** What Ignition takes in the name of a tag or a folder. */
  private static final Pattern TAG_NAME = Pattern.compile("[\\p{L}\\d_][\\p{L}\\d_ ':()-]*");

  MqttSettings read(boolean history, List<LineConfig> lines) {
    List<Broker> brokers = Keys.BROKER.in(mqtt, List.of(), value -> value.list(MqttReader::broker));
    MqttSettings.Format format = Keys.MQTT_FORMAT.in(mqtt);
    String group = Keys.GROUP.in(mqtt, this::id);
    String node = Keys.NODE.in(mqtt, "", this::id);
    var settings =
        new MqttSettings(
            brokers,
            format,
            group,
            node,
            Keys.CLIENT_ID.in(mqtt, MqttSettings.defaultClientId(group, node), this::clientId),
            Keys.INTERVAL.in(mqtt),
            Keys.REPLAY.in(mqtt),
            Keys.PRIMARY_HOST.ifGiven(mqtt, "", this::id),
            Keys.KEEP_ALIVE.in(mqtt),
            new Credentials(
                Keys.USERNAME.ifGiven(mqtt, "", YamlValue::text),
                locations.file(mqtt, Keys.PASSWORD_FILE),
                locations.file(mqtt, Keys.CA_FILE),
                locations.file(mqtt, Keys.CERT_FILE),
                locations.file(mqtt, Keys.KEY_FILE)));
    if (settings.brokers().isEmpty() && mqtt.sound("broker")) {
      mqtt.fault("broker", "broker is empty", "Write it like mqtt://HOST:1883");
    }
    if (settings.replay() && !history) {
      mqtt.fault(
          "replay",
          "replay needs the history, which is turned off",
          "Turn one on, or the other off");
    }
    if (mqtt.has("primaryHost") && settings.format() == MqttSettings.Format.JSON) {
      mqtt.fault(
          "primaryHost",
          "only Sparkplug has a primary host",
          "Remove it, or use 'format: sparkplug'");
    }
    checkCredentials(settings);
    checkNames(settings, lines);
    return settings;
  }

  private void checkCredentials(MqttSettings settings) {
    needs("passwordFile", "username");
    needs("certFile", "keyFile");
    needs("keyFile", "certFile");
    boolean clear = settings.brokers().stream().anyMatch(broker -> !broker.tls());
    for (String key : List.of("caFile", "certFile")) {
      if (mqtt.has(key) && clear) {
        mqtt.fault(
            key,
            key + " is for TLS, which a broker with mqtt:// does not use",
            "Write mqtts://, or remove " + key);
      }
    }
    boolean crossesNetwork =
        settings.brokers().stream()
            .anyMatch(broker -> !broker.tls() && !LocationReader.isLoopback(broker.host()));
    boolean allowed = Keys.ALLOW_CLEAR_PASSWORD.ifGiven(mqtt, false, YamlValue::bool);
    if (mqtt.has("passwordFile") && crossesNetwork && !allowed) {
      mqtt.fault(
          "passwordFile",
          "with mqtt://, the password would cross the network in clear",
          "Write mqtts://, or add 'allowClearPassword: true' if nobody else can listen");
    }
    Credentials credentials = settings.credentials();
    // The drives must not wait for a feed's file.
    noteFailure(credentials::password);
    noteFailure(credentials::trust);
    noteFailure(credentials::keys);
  }

  private void noteFailure(Runnable read) {
    try {
      read.run();
    } catch (InputException e) {
      findings.note(mqtt.place("broker"), "the feed cannot connect. " + e.getMessage());
    }
  }

  private void checkNames(MqttSettings settings, List<LineConfig> lines) {
    Map<String, String> taken = new HashMap<>();
    for (DriveSettings drive :
        lines.stream().flatMap(line -> line.settings().drives().stream()).toList()) {
      String level = MqttSettings.topicLevel(drive.name());
      String other = taken.put(level.toLowerCase(Locale.ROOT), drive.name());
      if (other != null && !other.equalsIgnoreCase(drive.name())) {
        mqtt.fault(
            "node",
            "%s and %s would share a topic, where + / and # become _"
                .formatted(FileLine.quote(other), FileLine.quote(drive.name())),
            "Rename one of them");
      } else if (!level.equals(drive.name())) {
        findings.note(
            mqtt.place("node"),
            "In topics, %s is named %s."
                .formatted(FileLine.quote(drive.name()), FileLine.quote(level)));
      }
      if (settings.format() == MqttSettings.Format.SPARKPLUG
          && !level.isEmpty()
          && !TAG_NAME.matcher(level).matches()) {
        findings.note(
            mqtt.place("node"),
            "Ignition may refuse the name %s. It takes letters, digits, spaces and _ ' - : ( )."
                .formatted(FileLine.quote(level)));
      }
    }
  }

  private void needs(String key, String other) {
    if (mqtt.has(key) && !mqtt.has(other) && mqtt.sound(other)) {
      mqtt.fault(key, key + " needs " + other, "Add it");
    }
  }

  private String id(YamlValue value) {
    value.checkWhole(findings);
    String id = Normalizer.normalize(value.text(), Normalizer.Form.NFC);
    if (!UserText.isName(id) || !MqttSettings.topicLevel(id).equals(id) || id.startsWith("$")) {
      throw value.invalid(
          "cannot be a level of a topic",
          "Use up to "
              + UserText.LONGEST_NAME
              + " printable characters, without + / # or a leading $");
    }
    return id;
  }

  private String clientId(YamlValue value) {
    value.checkWhole(findings);
    if (!value.text().matches("\\P{C}{1,256}")) {
      throw value.invalid("cannot be a client id", "Use up to 256 printable characters");
    }
    return value.text();
  }

  private static Broker broker(YamlValue value) {
    if (value.anyText().contains("@")) {
      // Not quoted, since it may hold a password.
      throw value.error(
          "broker has a user name or a password in it", "Give them as username and passwordFile");
    }
    Matcher url = URL.matcher(value.text());
    if (!url.matches()) {
      throw value.invalid(
          "is not a broker's address", "Write mqtt://HOST:1883, or mqtts://HOST:8883 for TLS");
    }
    boolean tls = url.group("tls") != null;
    int port = url.group("port") != null ? Integer.parseInt(url.group("port")) : tls ? 8883 : 1883;
    if (port < 1 || port > 65_535) {
      throw value.invalid("has no valid port number", "End it with the broker's, such as :1883");
    }
    return new Broker(tls, LocationReader.host(value.place(), url.group("host")), port);
  }
}
