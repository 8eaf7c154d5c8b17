package drivebridge.app.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.support.input.InputException;
import drivebridge.support.input.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Configurations and catalogues as people type them. */
class ConfigAsTypedTest {
  private static final String LINE =
      "lines:\n  - name: L\n    port: sim\n    drives:\n      - name: A\n";

  @TempDir Path folder;

  /**
   * Each row replaces a part of the line, or comes before it. The result is a line of the effective
   * settings, or of the messages.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '´',
      textBlock =
          """
      lines:    | web.bind: 0.0.0.0¶web: {port: 81}¶lines:           | read    | bind: 0.0.0.0¶  port: 81
      lines:    | ```yaml¶lines:                                     | read    | name: A
      lines:    | web.port: 80¶web: {port: 81}¶lines:                | refused | is repeated
      port: sim | port: sim¶    format: 8,E,1                        | read    | format: 8E1
      port: sim | port: sim¶    cycleMs: 100 ms                      | read    | cycleMs: 100
      port: sim | port: sim¶    cycleMs: 1 s                         | refused | not a whole number
      name: A   | {name: A, family: vfd m}                           | read    | family: VFD-M
      name: A   | {name: A, userParameters.dataOutput: [2102H, 2103h, 0, 0]} | read | [0x2102, 0x2103,
      name: A   | {name: A, userParameters: {dataInput: [2000, 2001, 0, 0]}} | refused | 0x2000 is probably meant
      name: A   | {name: A, userParameters: {dataOutput: [2101, 2102, 0, 0]}} | noted | the register 0x0835. Was 0x2101 meant?
      lines:    | data: "D:\\new\\temp"¶lines:                     | refused | backslash
      lines:    | data: "D:\\data"¶lines:                           | refused | backslash
      name: A   | {name: A, userParameters.dataInput: [2000H, 2001H, P01.10, 01-09]} | read | 0x010A, 0x0109]
      name: A   | {name: A, family: VFD-M, userParameters.dataInput: [2000H, 2001H, Pr.03, 0]} | read | 0x0003,
      name: A   | {name: A, userParameters.dataInput: [0x6000, 0, 0, 0]} | refused | otherWrites
      lines:    | data: $HOME/data¶lines:                            | noted   | letter for letter
      port: sim | port: 127.0.0.1                                    | refused | network address
      port: sim | port: ttyUSB0                                      | refused | /dev/ttyUSB0
      name: A   | {name: A, slaveId: 2}                              | refused | meant to be 'unit'
      name: A   | name: Pump #1                                      | refused | as 'Pump #1'
      name: A   | name: Pump #1¶      - name: Pump #2                | refused | starts a comment
      name: A   | {name: Pump #1}                                    | refused | starts a comment
      name: A   | name: Pump # 1 of 2                                | read    | name: Pump¶
      lines:    | opcua: {port: 8480}¶lines:                         | refused | 8480 is used twice
      lines:    | opcua: {port: 8480, bind: 127.0.0.2}¶lines:        | read    | port: 8480
      port: sim | port: COM10¶    drives: [{name: B}]¶  - name: M¶    port: \\\\.\\COM10 | refused | used twice
      """)
  void readsWhatIsMeantOrNamesTheTrueCause(String part, String typed, String verdict, String result)
      throws IOException {
    String text = LINE.replace(part, typed.replace('¶', '\n'));
    if (verdict.equals("refused")) {
      assertThatThrownBy(() -> read(text))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(result);
      return;
    }
    Config config = read(text);

    assertThat(config.notes().isEmpty()).isEqualTo(!verdict.equals("noted"));
    assertThat(verdict.equals("read") ? config.effective() : config.notes().get(0))
        .contains(result.replace('¶', '\n'));
  }

  @Test
  void aTildeIsTheHomeFolderAndNothingStoredUnderThatNameIsLeftBehind() throws IOException {
    assertThat(read("data: ~/data\n" + LINE).opcua().data())
        .isEqualTo(Path.of(System.getenv("HOME"), "data"));

    Files.createDirectories(folder.resolve("~/data"));
    Files.createDirectories(folder.resolve("a\nb"));

    assertThatThrownBy(() -> read("data: ~/data\n" + LINE))
        .hasMessageContainingAll(folder + "/~/data", "Rename that");
    assertThatThrownBy(() -> read("data: \"a\\nb\"\n" + LINE))
        .hasMessageContainingAll("line break", "Rename that");
  }

  @Test
  void allFaultsAreNamedInOneRunAndNoneThatFollowsFromAnother() throws IOException {
    Files.writeString(folder.resolve("own.csv"), "code,max\nP01.00,x\nP01.01,y\n");

    assertThatThrownBy(
            () ->
                read(
                    """
        opcua: {port: 99999}
        lines:
          - nmae: L
            port: sim
            framing: asci
            format: 7N2
            drives:
              - {name: A, catalogue: own.csv}
              - {name: B, unit: two}
              - {name: C, slaveId: 3}
        """))
        .message()
        .hasLineCount(7)
        .containsSubsequence("own.csv:2:", "own.csv:3:", ":1:", ":3:", ":5:", ":9:", ":10:");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Code,Minimum,Max value,Decimal places",
        "Parameter,Min (Hz),MAX [Hz],decimals",
        "Pr.,Lower limit,Upper limit (s),Decimal"
      })
  void aCataloguesColumnsMayHaveOtherNames(String header) throws IOException {
    Config config = withCatalogue((header + ",Checked by\nP01.00,55,60 Hz,2,me\n").getBytes(UTF_8));

    Parameter top = config.drives().get(0).family().parameter(ParameterPurpose.TOP_FREQUENCY);
    assertThat(List.of(top.min(), top.max())).containsExactly(55.0, 60.0);
    assertThat(config.catalogueReport())
        .satisfiesExactly(
            line -> assertThat(line).endsWith("ignores the column 'Checked by'."),
            line ->
                assertThat(line)
                    .endsWith(
                        "changes P01.00: min from '50.00' to '55.00', max from '600.00' to '60.00'."));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "code,Maximum\nP01.00,see manual",
        "code,max,note\nP01.00,60,5",
        "code,Max (kHz)\nP01.00,0.06"
      })
  void noFaultyCellIsDropped(String text) {
    assertThatThrownBy(() -> withCatalogue(text.getBytes(UTF_8)))
        .hasMessageContaining("own.csv:2: max");
  }

  @Test
  void aTextInAnotherCodePageIsNeverGarbledWithoutAWord() throws IOException {
    assertThat(withCatalogue("code,name\nP01.00,Частота\n".getBytes("windows-1251")).notes())
        .singleElement()
        .asString()
        .contains("read as Windows-1252", "save the file as UTF-8");
    assertThatThrownBy(() -> withCatalogue("code,name\nP01.00,最高操作频率\n".getBytes("GBK")))
        .hasMessageContainingAll("own.csv:2: name", "GBK", "as UTF-8");
    assertThat(withCatalogue("code,max,备注\nP01.00,60,最高操作频率\n".getBytes("GBK")).notes()).isEmpty();
    assertThat(
            Config.read(
                    Files.write(folder.resolve("gbk.yaml"), ("# 最高操作频率\n" + LINE).getBytes("GBK")))
                .notes())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Kühler", "Ölpumpe", "°C", "µs", "m³/h", "±5", "Bomba nº1"})
  void aShortFileWithOneSpecialLetterIsReadRight(String name) throws IOException {
    String text = "code,name\nP01.00," + name;
    for (String charset : List.of("UTF-8", "windows-1252", "UTF-16LE")) {
      assertThat(TextFile.decode("own.csv", text.getBytes(charset)).text()).isEqualTo(text);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      data: &a here¶certs: *a | :2: YAML aliases
      web: {{port}} | :1: web has no key '{...}'
      web:¶  port: 80¶web.port: 81 | :3: the key 'port' is repeated; it is also on line 2
      """)
  void whatYamlAllowsAndWeDoNotIsRefusedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> Configs.read(text.replace('¶', '\n') + "\n" + LINE))
        .hasMessageContaining(message);
  }

  @Property(seed = "20260101", tries = 2000)
  void noConfigurationCrashesTheReader(
      @ForAll @IntRange(max = 59) int at, @ForAll("pieces") @Size(max = 6) List<String> pieces) {
    String text =
        new StringBuilder(LINE)
            .insert(Math.min(at, LINE.length()), String.join("", pieces))
            .toString();
    try {
      Config config = Configs.read(text);
      assertThat(Configs.read(config.effective()).drives()).isEqualTo(config.drives());
    } catch (InputException refused) {
      assertThat(refused.getMessage().lines()).allMatch(line -> line.startsWith("test.yaml"));
    }
  }

  @Provide
  Arbitrary<List<String>> pieces() {
    return Arbitraries.of(
            "\n",
            "\n    ",
            "\n        ",
            "- ",
            ": ",
            ".",
            "web",
            "profibus",
            "unit",
            "port",
            "userParameters",
            "dataInput",
            "[",
            "]",
            "{",
            "}",
            ",",
            "\"",
            "'",
            "\\",
            "n",
            " #1",
            "~",
            "2101H",
            "255",
            "&a",
            "*a",
            "!",
            "é")
        .list();
  }

  private Config withCatalogue(byte[] bytes) throws IOException {
    Files.write(folder.resolve("own.csv"), bytes);
    return read(LINE + "        catalogue: own.csv\n");
  }

  private Config read(String text) throws IOException {
    return Config.read(Files.writeString(folder.resolve("plant.yaml"), text));
  }
}
