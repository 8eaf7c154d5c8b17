package drivebridge.app.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.family.Catalogue;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.Scale;
import drivebridge.support.input.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's catalogue, as people and spreadsheets save it. */
class CatalogueTest {
  private static final String CLEAN =
      """
      code,name,unit,decimals,min,max,access,choices
      P01.10,,,2,0.5,,,
      P05.20,"Kühler, Süd",°C,1,0,99.5,rw-stopped,
      P05.21,Mode,,0,,,ro,0=off;1=on
      """;

  @TempDir Path folder;

  private Family read(String family, byte[] content) throws IOException {
    Files.write(folder.resolve("own.csv"), content);
    Path file =
        Files.writeString(
            folder.resolve("plant.yaml"),
            "lines: [{name: L, port: sim, drives: [{name: D, family: %s, catalogue: own.csv}]}]"
                .formatted(family));
    return Config.read(file).lines().get(0).settings().drives().get(0).family();
  }

  private Family read(String text) throws IOException {
    return read("VFD-E", text.getBytes(UTF_8));
  }

  @Test
  void aRampWithTheSwitchedStepIsRefusedSinceThatWouldCountTwice() {
    byte[] added = "code,name,unit,decimals\nP01.12,Ramp up,s,1".getBytes(UTF_8);

    assertThatThrownBy(() -> read("C2000", added)).hasMessageContaining("01.45 switches to");
  }

  @Test
  void anEmptyCellKeepsOursAndANewRowIsAdded() throws IOException {
    Catalogue catalogue = read(CLEAN).catalogue();
    Parameter ours = Families.VFD_E.catalogue().at(0x010A).orElseThrow();

    assertThat(catalogue.all()).hasSize(288);
    assertThat(catalogue.at(0x010A).orElseThrow())
        .returns(ours.name(), Parameter::name)
        .returns(ours.max(), Parameter::max)
        .returns(0.5, Parameter::min)
        .returns(new Scale(2), Parameter::scale);
    assertThat(catalogue.at(0x0514).orElseThrow())
        .returns("05.20", Parameter::code)
        .returns("Kühler, Süd", Parameter::name)
        .returns(99.5, Parameter::max);
    assertThat(catalogue.at(0x0515).orElseThrow())
        .returns(false, Parameter::writable)
        .returns(Map.of(0, "off", 1, "on"), Parameter::choices);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "windows-1252"})
  void aSpreadsheetsCopyReadsLikeTheCleanOne(String charset) throws IOException {
    String saved =
        (charset.startsWith("UTF") ? "\uFEFF" : "")
            + """
        sep=;
        Unsere Parameter;;;;;;;;

        ;;;;;;;;
        CODE; Name ;Unit;Decimals;Min;Max;Access;Choices;Address
        1,1;;;2;0,5;;;;0x010A
        ;;;;;;;;
        05-20;Kühler, Süd;°C;1,0;0;99,5;RW-Stopped;;
        Pr.05.21;Mode;;0;;;ro;"0=off;1=on";1301

        """
                .replace("\n", "\r\n");

    assertThat(read("VFD-E", saved.getBytes(charset)).catalogue().all())
        .isEqualTo(read(CLEAN).catalogue().all());
  }

  @ParameterizedTest
  @ValueSource(strings = {"VFD-E", "VFD-EL", "VFD-B", "VFD-F", "VFD-L", "VFD-M", "VFD-S", "MS300"})
  void aCopyOfOursChangesNothing(String name) throws IOException {
    byte[] ours =
        Files.readAllBytes(
            Path.of(
                "src/main/resources/drivebridge/drive/familyfile",
                name.toLowerCase(Locale.ROOT) + "-parameters.csv"));

    assertThat(read(name, ours).catalogue().all())
        .isEqualTo(Families.named(name).catalogue().all());
  }

  @Test
  void aMonitorsStepsCanBeCorrectedAndFlatCodesAreRead() throws IOException {
    Family family = read("VFD-M", "code,name,decimals\n0x2104,,2\n10,Ramp up,1\n".getBytes(UTF_8));

    assertThat(family.monitor(Quantity.OUTPUT_CURRENT).scale()).isEqualTo(new Scale(2));
    assertThat(family.catalogue().at(10).orElseThrow().nodeName()).isEqualTo("P10");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      1.1,x,,1               | own.csv:6: code is '1.1', which is ambiguous
      Total,x,,1             | own.csv:6: code is 'Total', which is not a parameter of a VFD-E
      0x2102,,,1             | own.csv:6: decimals is '1', which would not match the setpoint
      `#NAME?,x,,1`          | own.csv:6: code is '#NAME?'
      0x2000,Run,,0          | own.csv:6: 0x2000 is neither a parameter
      01.10,x                | own.csv:6: the parameter '01.10' is used twice; it is also on line 2
      P05.22,x               | own.csv:6: 05.22 is new to the VFD-E's catalogue, and lacks 'decimals'
      P05.22,x,,0.01         | own.csv:6: decimals is '0.01', which is not a count
      P05.22,x,,1,0,"1,200"  | own.csv:6: max is '1,200', which could have decimals or thousands
      P05.22,x,,1,0,60 Hz    | own.csv:6: max is '60 Hz', which is not a number
      P05.22,x,,1,9,1        | own.csv:6: min is '9', which is above max
      P05.22,x,,1,,,yes      | own.csv:6: access is 'yes'
      P05.22,x,,1,,,,on/off  | own.csv:6: choices is 'on/off'
      P05.22,x,,1,0,1,5,ro,0=a | own.csv:6: this row has more cells
      P05.22,"x,,1           | own.csv:6: a quote is not closed
      """)
  void aBadRowIsNamedByItsLine(String row, String message) {
    assertThatThrownBy(() -> read(CLEAN + "\n" + row + "\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      name,unit           | no header row
      code,decimls        | own.csv:1: there is no column 'decimls'. It is probably meant to be 'decimals'
      code,max,Max        | is there twice
      """)
  void aBadHeaderIsRefused(String header, String message) {
    assertThatThrownBy(() -> read(header + "\n")).hasMessageContaining(message);
  }

  @Test
  void aCodeAndAnAddressMustAgree() {
    assertThatThrownBy(() -> read("code,address\n06.10,0x0610\n"))
        .hasMessageContaining("is not that of 06.10, 0x060A");
  }
}
