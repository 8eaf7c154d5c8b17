package drivebridge.app.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MqttConfigTest {
  private static final String LINES =
      "\nlines: [{name: L, port: sim, drives: [{name: A/B}, {name: C&D, unit: 2}]}]";

  @TempDir Path folder;

  private Config read(String text) throws IOException {
    return Config.read(Files.writeString(folder.resolve("plant.yaml"), text + LINES));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mqtt: {broker: 'mqtt://b'} | lacks 'node'
      mqtt: {node: N, broker: 'b:1883'} | Write mqtt://HOST:1883
      mqtt: {node: N, broker: []} | broker is empty
      mqtt: {node: N, broker: 'mqtt://b:70000'} | no valid port
      mqtt: {node: N, broker: 'mqtt://anna:hunter2@b'} | username and passwordFile
      mqtt: {node: N, broker: 'mqtt://b', password: hunter2} | passwordFile
      mqtt: {node: a/b, broker: 'mqtt://b'} | cannot be a level of a topic
      mqtt: {node: N, broker: 'mqtt://b', caFile: ca.pem} | Write mqtts://
      mqtt: {node: N, broker: 'mqtts://b', certFile: c.pem} | certFile needs keyFile
      mqtt: {node: N, broker: 'mqtt://b', format: json, primaryHost: H} | only Sparkplug
      history.enabled: false\\nmqtt: {node: N, broker: 'mqtt://b', replay: true} | replay needs the history
      """)
  void aFaultNamesItsCureAndNoPassword(String text, String message) {
    assertThatThrownBy(() -> read(text.replace("\\n", "\n")))
        .hasMessageContaining(message)
        .hasMessageNotContaining("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void thePasswordIsReadHoweverItWasSavedAndIsNotShown(String charset) throws IOException {
    Files.writeString(folder.resolve("pw"), "hünter 2\r\n", Charset.forName(charset));

    Config config =
        read("mqtt: {node: N, broker: 'MQTTS://Broker', username: anna, passwordFile: pw}");

    assertThat(config.mqtt().credentials().password()).contains("hünter 2");
    assertThat(config.effective() + config)
        .contains("mqtts://broker:8883")
        .doesNotContain("nter 2");
    assertThat(config.notes())
        .satisfiesExactly(
            note -> assertThat(note).contains("'A_B'"),
            note -> assertThat(note).contains("Ignition", "C&D"));
  }

  @Test
  void aFileThatCannotBeUsedIsNamedAndKeepsNoDriveWaiting() throws IOException {
    Files.writeString(
        folder.resolve("x.pem"), "-----BEGIN CERTIFICATE-----\n!\n-----END CERTIFICATE-----\n");

    assertThat(
            read("mqtt: {node: N, broker: 'mqtts://b', username: u, passwordFile: none, caFile: x.pem}")
                .notes()
                .subList(0, 2))
        .satisfiesExactly(
            one -> assertThat(one).contains("no such file"),
            other -> assertThat(other).contains("x.pem", "damaged"));
  }

  @Test
  void aPasswordCrossesTheNetworkInClearOnlyIfThatIsAskedFor() throws IOException {
    String feed = "mqtt: {node: N, broker: 'mqtt://%s', username: u, passwordFile: pw%s}";

    assertThatThrownBy(() -> read(feed.formatted("broker", "")))
        .hasMessageContainingAll("in clear", "allowClearPassword");
    assertThat(read(feed.formatted("broker", ", allowClearPassword: true")).mqtt()).isNotNull();
    assertThat(read(feed.formatted("127.0.0.1", "")).mqtt()).isNotNull();
  }

  @Test
  void aReloadTakesEveryChangeOfIt() throws IOException {
    Config off = read("");
    Config on = read("mqtt: {node: N, broker: 'mqtt://b'}");
    Config slower = read("mqtt: {node: N, broker: 'mqtt://b', intervalMs: 5000}");

    assertThat(
            List.of(
                new ConfigChange(off, on), new ConfigChange(on, slower), new ConfigChange(on, off)))
        .allMatch(change -> change.restartKeys().isEmpty())
        .flatMap(ConfigChange::items)
        .map(ConfigChange.Item::text)
        .containsExactly(
            "MQTT: added, on [mqtt://b:1883].",
            "MQTT: changed intervalMs from 1000 to 5000.",
            "MQTT: removed.");
    assertThat(Config.read(Path.of("../config/fleet.yaml")).mqtt().node()).isEqualTo("Cabinet3");
  }
}
