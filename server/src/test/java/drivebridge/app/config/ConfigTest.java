package drivebridge.app.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Bytes;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.Wire;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.modbus.frames.Timing;
import drivebridge.field.modbus.frames.Transport;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.gateway.cycle.CycleBudget;
import drivebridge.gateway.model.Asset;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.module.UserParameters;
import drivebridge.support.input.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

class ConfigTest {
  private static final String SAMPLE =
      """
      # Förderband, 40 °C
      opcua:
        port: 4841
        anonymous: Operator
        allowInsecure: TRUE
      lines:
        - name: Halle Süd
          port: SIM
          format: 8e1
          writeMode: Every-Cycle
          drives:
            - name: Kühler–1
              unit: 010
              family: vfd-e
              userParameters:
                dataInput: [0X2000, 8193, 0x010a, 0]
      """;

  @TempDir Path folder;

  private Config read(byte[] bytes) throws IOException {
    return Config.read(Files.write(folder.resolve("plant.yaml"), bytes));
  }

  private Config read(String text) throws IOException {
    return read(text.getBytes(UTF_8));
  }

  @Test
  void theDefaultsLetNobodyInAndPathsAreRelativeToTheFile() throws IOException {
    Config config = read("lines: [{name: L, port: tty, drives: [{name: D}]}]");

    assertThat(config.opcua())
        .isEqualTo(
            new OpcUaSettings(
                "0.0.0.0",
                4840,
                List.of(),
                null,
                false,
                false,
                null,
                15_000,
                folder.resolve("certs"),
                folder.resolve("data"),
                folder.resolve("plant.yaml")));
    assertThat(config.lines().get(0).port().toString()).isEqualTo(folder.resolve("tty").toString());
    assertThat(config.lines().get(0).settings())
        .isEqualTo(
            new LineSettings(
                "L",
                new Timing(
                    new Wire(9600, SerialFormat.F8N2), Framing.RTU, Transport.DIRECT, 10, 100),
                70,
                LineSettings.WriteMode.ON_CHANGE,
                List.of(
                    new DriveSettings(
                        "D",
                        1,
                        Families.VFD_E,
                        DriveSettings.OnLoss.STOP,
                        UserParameters.DEFAULTS,
                        null,
                        false,
                        false,
                        false,
                        true,
                        "",
                        Asset.UNKNOWN))));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false, LF",
    "UTF-8, true, CRLF",
    "UTF-8, false, CR",
    "UTF-16LE, true, CRLF",
    "UTF-16BE, true, LF",
    "UTF-16LE, false, CRLF",
    "UTF-16BE, false, LF",
    "UTF-32LE, true, LF",
    "windows-1252, false, CRLF"
  })
  void readsTheFileHoweverItWasSaved(String charset, boolean mark, String ending)
      throws IOException {
    String text =
        (mark ? "\uFEFF" : "")
            + SAMPLE.replace("\n", ending.replace("CR", "\r").replace("LF", "\n"));
    Config config = read(text.getBytes(Charset.forName(charset)));

    LineSettings line = config.lines().get(0).settings();
    assertThat(config.opcua().anonymous()).isEqualTo(Role.OPERATOR);
    assertThat(config.opcua().allowInsecure()).isTrue();
    assertThat(config.lines().get(0).port() instanceof Port.Simulated).isTrue();
    assertThat(line.timing().wire().format()).isEqualTo(SerialFormat.F8E1);
    assertThat(line.writeMode()).isEqualTo(LineSettings.WriteMode.EVERY_CYCLE);
    assertThat(line.drives().get(0).name()).isEqualTo("Kühler–1");
    assertThat(line.drives().get(0).unit()).isEqualTo(10);
    assertThat(line.drives().get(0).userParameters().dataInput())
        .containsExactly(0x2000, 0x2001, 0x010A, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          port: 4841 | prot: 4841 | 3 | no key 'prot'. It is probably meant to be 'port'
          port: 4841 | baud: 9600 | 3 | Check its indentation
          allowInsecure: TRUE | allowinsecure: true | 5 | meant to be 'allowInsecure'
          allowInsecure: TRUE | port: 4842 | 5 | repeated; it is also on line 3
          allowInsecure: TRUE | allowInsecure: maybe | 5 | neither true nor false
          allowInsecure: TRUE | bind: 127.0.0.1:4840 | 5 | without a port
          allowInsecure: TRUE | bind: 192.168.1.300 | 5 | not a host name
          port: 4841 | port: 70000 | 3 | from 1 to 65535
          port: 4841 | port: 99999999999999999999 | 3 | out of range
          port: 4841 | port: 48.41 | 3 | not a whole number
          port: 4841 | port: | 3 | has no value
          port: 4841 | port: [1, 2] | 3 | needs a single value
          port: 4841 | port: *other | 3 | aliases
          port: 4841 | port: "4841 | 3 | not valid YAML
          anonymous: Operator | anonymous:Operator | 4 | space after each colon
          anonymous: Operator | anonymous: admin | 4 | none, observer, operator, engineer
          `    format: 8e1` | `\tformat: 8e1` | 9 | indented with a tab
          `    format: 8e1` | `     format: 8e1` | 9 | indentation
          format: 8e1 | baud: 9601 | 9 | 4800, 9600, 19200
          format: 8e1 | format: 7N2 | 9 | RTU needs 8 data bits
          format: 8e1 | framing: tcp | 9 | Use one of rtu, ascii
          port: SIM | port: udp://127.0.0.1:502 | 8 | tcp://HOST:PORT
          port: SIM | port: rtu+tcp://server | 8 | no valid port number
          port: SIM | port: 192.0.2.1:502 | 8 | Start it with tcp://
          port: SIM | port: “COM3” | 8 | straight quotes
          port: SIM | baud: 9600 | 7 | lacks 'port'
          Kühler–1 | Pump.1 | 12 | has a dot
          Kühler–1 | Drives | 12 | another name
          Kühler–1 | "a\\nb" | 12 | 'a?b'
          unit: 010 | unit: 0 | 13 | from 1 to 254
          family: vfd-e | family: VFD-X | 14 | Use one of VFD-E
          0x010a, 0] | 0] | 16 | List four
          dataInput | dataOutput: [1, 3, 0, 0] # | 16 | gap before 0x0003
          """)
  void anErrorGivesFileLineCauseAndFix(String good, String bad, int line, String message) {
    assertThatThrownBy(() -> read(SAMPLE.replace(good, bad)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(folder.resolve("plant.yaml") + ":" + line + ": ")
        .hasMessageContaining(message)
        .hasMessageNotContaining("\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '      - {name: Other, unit: 10}' | the unit '10' is used twice; it is also on line 13
          '      - {name: kühler–1}' | drive name 'kühler–1' is used twice; it is also on line 12
          '  - {name: Halle Süd, port: sim, drives: [{name: B}]}' | it is also on line 7
          '--- {lines: []}' | a second YAML document
          """)
  void aRepeatNamesBothPlaces(String extra, String message) {
    assertThatThrownBy(() -> read(SAMPLE + extra))
        .hasMessageContaining("plant.yaml:17: ")
        .hasMessageContaining(message);
  }

  @Test
  void onePortCannotServeTwoLinesEvenUnderTwoNames() throws IOException {
    Files.createSymbolicLink(folder.resolve("alias"), Files.createFile(folder.resolve("tty")));

    assertThatThrownBy(
            () ->
                read(
                    "lines:\n- {name: A, port: tty, drives: [{name: A}]}\n- {name: B, port: alias, drives: [{name: B}]}"))
        .hasMessageContaining(":3: the port 'alias' is used twice; it is also on line 2");
  }

  @Test
  void aFileInTwoEncodingsIsRefusedRatherThanMisread() {
    byte[] mixed = Bytes.copyOf(SAMPLE.getBytes(UTF_8)).plus(Bytes.of('#', 0xB0)).toArray();

    assertThatThrownBy(() -> read(mixed))
        .hasMessageContaining(
            ":7: this value has characters that cannot be read, since the file is not UTF-8");
  }

  @Test
  void refusesWhatIsNoConfiguration() {
    assertThatThrownBy(() -> read(SAMPLE + "#".repeat(1 << 20)))
        .hasMessageContaining("larger than 1 MB");
    assertThatThrownBy(() -> read("")).hasMessageContaining("lacks 'lines'");
    assertThatThrownBy(() -> read("lines: []")).hasMessageContaining("lines is empty");
    assertThatThrownBy(() -> read("[".repeat(100_000))).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4})).hasMessageContaining("plain text");
    assertThatThrownBy(() -> Config.read(folder.resolve("none.yaml")))
        .hasMessageContaining("no such file");
    assertThatThrownBy(() -> Config.read(folder)).isInstanceOf(InputException.class);
  }

  @Test
  void theEffectiveSettingsReadBackTheSame() throws IOException {
    Config config = read(SAMPLE.replace("Halle Süd", "\"it's: #1\""));

    assertThat(read(config.effective()).lines()).isEqualTo(config.lines());
    assertThat(read(config.effective()).opcua()).isEqualTo(config.opcua());
  }

  @Test
  void theSchemaKnowsExactlyTheKeysAndDefaultsOfTheReader() throws IOException {
    Files.writeString(folder.resolve("own.csv"), "code,name");
    Files.writeString(folder.resolve("map.csv"), "number,code,scale");
    Config config =
        read(
            """
            opcua: {applicationUri: "urn:plant:bridge"}
            web: {httpsPort: 8443, certFile: c, keyFile: k}
            backup: {folder: kept}
            profibus: {port: bus, slotTimeBits: 800, parameterMap: map.csv, fullReference: 10000}
            mqtt: {broker: 'mqtts://b', node: N, primaryHost: H, username: u, passwordFile: p, caFile: a, certFile: c, keyFile: k, allowClearPassword: false}
            lines: [{name: L, port: sim, drives: [{name: D, description: a pump, serialNumber: 1, assetId: 2, counters: {}, catalogue: own.csv,
              profibus: {address: 8, profile: profidrive, identNumber: 0x0DB1, fullReference: 0x4000, parameterMap: map.csv}}]}]
            """);

    compare(
        new ObjectMapper()
            .valueToTree(
                new Load(LoadSettings.builder().build())
                    .loadFromString(
                        config
                            .effective()
                            .replace("profidrive", "delta")
                            .replace(folder + "/", ""))),
        new ObjectMapper().readTree(Path.of("../config/drivebridge.schema.json")));
  }

  private static void compare(JsonNode value, JsonNode schema) {
    if (value.isObject()) {
      assertThat(schema.get("properties").propertyNames())
          .containsExactlyInAnyOrderElementsOf(value.propertyNames());
      value
          .propertyNames()
          .forEach(key -> compare(value.get(key), schema.get("properties").get(key)));
    } else if (value.isArray() && value.path(0).isObject()) {
      compare(value.get(0), schema.get("items"));
    } else if (schema.has("default") && value.isValueNode()) {
      assertThat(value.asString()).isEqualTo(schema.get("default").asString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          baud: 3000000 | 8 | :1: baud is '3000000', which is too fast
          baud: 12000000, slotTimeBits: 65535 | 8 | dedicated chip
          baud: 500000 | 8 | and add 'slotTimeBits: 8000'
          baud: 1500000 | 8 | and add 'slotTimeBits: 16383'
          baud: 1500000, slotTimeBits: 300 | 8 | needs at least 7500
          baud: auto, slotTimeBits: 47 | 8 | needs at least 48
          slotTimeBits: 65536 | 8 | is out of range
          parity: none | 8, fullReference: 10000 | Remove fullReference
          baud: 12M | 8 | dedicated chip
          baud: 38400 | 8 | Use one of 1500000, 500000, 187500, 93750, 45450, 19200, 9600, auto
          parity: odd | 8 | even, none
          parity: none | 9 | :4: the PROFIBUS address '9' is used twice; it is also on line 3
          parity: none | 256 | from 0 to 255
          parity: none | 8, profile: profidrive | lacks 'identNumber'
          parity: none | 8, profile: profidrive, identNumber: 0x0DB1 | lacks 'fullReference'
          fullReference: 100 | 8 | Use 0x4000 or 10000
          parity: none | 8, identNumber: 0x0DB1 | Remove identNumber
          parity: none | 8, profile: profidrive, identNumber: 4711 | does not start with 0x
          """)
  void refusesABusThatCannotWork(String key, String address, String message) {
    assertThatThrownBy(() -> read(bus(key, address))).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "baud: 93750, 8, experimental",
    "'baud: 1500000, slotTimeBits: 16383', 8, experimental",
    "parameterMap: map.csv, 8, has no effect",
    "baud: 9600, '8, profile: profidrive, identNumber: 0x0DB1, fullReference: 0x4000', reaches no drive parameter of B",
    "baud: AUTO, 126, stays off the bus",
    "baud: 9600, 255, test mode"
  })
  void notesAnUnusualBus(String key, String address, String note) throws IOException {
    assertThat(read(bus(key, address)).notes()).singleElement().asString().contains(note);
  }

  @Test
  void aDeviceServerIsUsedOnceHoweverItIsWritten() {
    String lines =
        """
        lines:
          - {name: A, port: 'TCP://LocalHost', drives: [{name: A}]}
          - {name: B, port: 'rtu+tcp://127.0.0.1:502/', drives: [{name: B}]}
        """;

    assertThatThrownBy(() -> read(lines)).hasMessageContainingAll(":3: the port", "also on line 2");
  }

  private static String bus(String key, String address) {
    return """
        profibus: {port: bus, %s}
        lines: [{name: L, port: sim, drives: [
          {name: A, unit: 1, profibus: {address: 9}},
          {name: B, unit: 2, profibus: {address: %s}}]}]
        """
        .formatted(key, address);
  }

  @Test
  void aStationNeedsABus() {
    assertThatThrownBy(
            () ->
                read("lines: [{name: L, port: sim, drives: [{name: D, profibus: {address: 8}}]}]"))
        .hasMessageContaining("no bus");
  }

  @Test
  void theExamplesAreValid() {
    assertThat(Config.read(Path.of("../config/profibus.yaml")).profibus().format())
        .isEqualTo(SerialFormat.F8E1);
    assertThat(Config.demo().lines())
        .hasSize(2)
        .allMatch(line -> line.port() instanceof Port.Simulated);
    assertThat(Config.demo().opcua().bind()).isEqualTo("127.0.0.1");
    assertThat(Config.read(Path.of("../config/plant.yaml")).lines()).hasSize(2);
    assertThat(Config.read(Path.of("../config/first-contact.yaml")).drives())
        .isNotEmpty()
        .allMatch(DriveSettings::readOnly);
    assertThat(Config.read(Path.of("../config/mixed-plant.yaml")).lines())
        .hasSize(4)
        .allMatch(line -> new CycleBudget(line.settings()).fits());
  }
}
