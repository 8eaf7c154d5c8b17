package drivebridge.app.config;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each edit costs. A is on PROFIBUS and B is not; both are on L, and C is on M. */
class ConfigChangeTest {
  private static final String PLANT =
      """
      profibus: {port: bus}
      lines:
        - {name: L, port: one, drives: [{name: A, profibus: {address: 8}}, {name: B, unit: 2}]}
        - {name: M, port: sim, drives: [{name: C}]}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      name: C          | name: C, family: vfd-e, unit: 0x1  | ABC | LM |
      name: B,         | name: B, description: a fan,       | ABC | LM | B: changed description from none to 'a fan'.
      name: B,         | name: B, onClientLoss: continue,   | ABC | LM | B: changed onClientLoss from stop to continue.
      name: L,         | name: L, silenceMs: 20,            | ABC | LM | L: changed silenceMs from 10 to 20.
      name: B,         | name: B, readOnly: yes,            | AC  | LM | B: changed readOnly from false to true. It is taken into service anew.
      unit: 2          | unit: 3                            | AC  | LM | B: changed unit from 2 to 3.
      name: B          | name: D                            | AC  | LM | B: removed. D: added to L.
      name: C          | name: C, simulation: terminals     | AB  | LM | C: changed simulation from idle to terminals.
      name: L,         | name: L, writeMode: every-cycle,   | BC  | LM | A: its line's writeMode has changed.
      port: bus        | port: bus, baud: auto              | BC  | LM | PROFIBUS: changed baud from 19200 to auto. A: its station's bus
      address: 8       | address: 9                         | BC  | LM | A: changed profibus.address from 8 to 9.
      name: L,         | name: L, baud: 19200,              | C   | M  | L: changed baud from 9600 to 19200. Its port is opened anew. A: its line's
      name: M          | name: N                            | AB  | L  | M: removed. N: added, on sim. C: moved from M to N.
      """)
  void onlyWhatAnEditConcernsLeavesItsService(
      String old, String next, String drives, String lines, String text) {
    var change = new ConfigChange(Configs.read(PLANT), Configs.read(PLANT.replace(old, next)));

    assertThat(Stream.of("A", "B", "C").filter(change::keepsDrive).collect(joining()))
        .isEqualTo(drives);
    assertThat(Stream.of("L", "M").filter(change::keepsLine).collect(joining())).isEqualTo(lines);
    assertThat(change.items().stream().map(ConfigChange.Item::text).collect(joining(" ")))
        .matches(said -> text == null ? said.isEmpty() : said.contains(text));
    assertThat(change.restartKeys()).isEmpty();
  }

  @Test
  void aCatalogueCountsByWhatItSays(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("own.csv"), "code,name\nP01.09,Ramp up");
    String plant = PLANT.replace("name: C", "name: C, catalogue: '" + file + "'");
    Config before = Configs.read(plant);

    Files.writeString(file, "code;name\r\n01-09;Ramp up\r\n");
    assertThat(new ConfigChange(before, Configs.read(plant)).items()).isEmpty();
    Files.writeString(file, "code,name\nP01.09,Ramp");
    assertThat(new ConfigChange(before, Configs.read(plant)).items())
        .map(ConfigChange.Item::text)
        .containsExactly("C: changed its catalogue. It is taken into service anew.");
  }

  @Test
  void everyOtherKeyNeedsARestart() {
    assertThat(
            new ConfigChange(
                    Configs.read(PLANT),
                    Configs.read(
                        PLANT
                            + "opcua: {hostnames: [a], applicationUri: 'urn:a'}\ncerts: b\nhistory: {enabled: no}"))
                .restartKeys())
        .containsExactly("opcua.hostnames", "opcua.applicationUri", "certs", "history.enabled");
  }
}
