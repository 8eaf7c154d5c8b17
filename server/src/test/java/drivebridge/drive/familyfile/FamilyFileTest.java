package drivebridge.drive.familyfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.app.cli.Main;
import drivebridge.app.config.Configs;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Quantity;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Status;
import drivebridge.support.input.InputException;
import drivebridge.testing.ExportedFamily;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FamilyFileTest {
  @TempDir Path folder;

  static List<String> families() {
    return Families.NAMES;
  }

  @ParameterizedTest
  @MethodSource("families")
  void eachOfOursIsTheSameFromItsExportAndAsABridgeServesIt(String name) throws IOException {
    Family ours = Families.named(name);

    assertThat(
            Families.read(
                ExportedFamily.of(name, folder, text -> "\uFEFF" + text.replace("\n", "\r\n"))))
        .isEqualTo(ours);
    assertThat(ServedFamily.of(ours.source().text(), ours.catalogue().toCsv()))
        .usingRecursiveComparison()
        .ignoringFields("faults.faults", "faults.warnings", "catalogue.csv")
        .isEqualTo(ours);
  }

  @Test
  void aUserCorrectsTheFrequencyStep() throws IOException {
    Path file =
        ExportedFamily.of(
            "VFD-M",
            folder,
            text ->
                text.replace("setpointDecimals: 2", "setpointDecimals: 1")
                    .replaceAll("(0x210[23]), decimals: 2", "$1, decimals: 1"));
    Rig rig =
        Rig.of("lines: [{name: L, port: sim, drives: [{name: D, family: '%s'}]}]".formatted(file))
            .settled();

    assertThat(rig.status(rig.drive.control().start(rig.caller(), 60.1, false)))
        .isEqualTo(Status.OUT_OF_RANGE);
    rig.result(rig.drive.control().start(rig.caller(), 30, false));
    rig.run(10_000);

    assertThat(rig.traffic.writes()).containsExactly("2000=0012,012C");
    assertThat(rig.now().quantity(Quantity.OUTPUT_FREQUENCY).value()).isEqualTo(30);
    assertThat(rig.now().setpoint().value()).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      format: 1                  | format: 2                  | from a newer drivebridge
      name: MS300                | name: My drive             | cannot be a family's name
      mostRegisters              | mostRegsiters              | meant to be 'mostRegisters'
      functions: [3, 6, 16]      | functions: [3]             | needs the functions 3 and 6
      register: 0x2105           | register: 2105             | Write it like 0x2105
      register: 0x2106           | register: 0x2105           | is used twice
      register: 0x2103           | register: 0x2202           | must come with the status poll
      DcBusVoltage:              | DcVoltage:                 | has no key 'DcVoltage'
      fire-mode                  | fire                       | is not one of its choices
      topFrequency: P01.00       | topFrequency: 1.0          | Write it like P01.10
      unit: P09.00               | unit: P09.50               | has no row
      unit: P09.00               | unit: P00.02               | is used twice
      runFromBus: [2]            | runFromBus: []             | is empty
      [P09.04=13]                | [P09.04]                   | Write it like P01.10=3
      addsDecimals: -1           | addsDecimals: 2            | Use one of 1, -1
      P00.03=0-99                | P00.03=9-1                 | is no range of words
      P00.03=0-99                | P00.03=5                   | Write it like P01.10=0-9
      {register: 0x211B          | {parameter: P00.26, register: 0x211B | both a parameter and a register
      scales: [P01.12            | scales: [P01.00            | cannot change its steps
      """)
  void aFaultIsNamedWithItsLineAndItsCure(String sound, String faulty, String message)
      throws IOException {
    Path file = ExportedFamily.of("MS300", folder, text -> text.replace(sound, faulty));
    String text = Files.readString(file);
    long line =
        text.substring(0, text.indexOf(faulty, text.indexOf("\nformat:")) + 1).lines().count();

    assertThatThrownBy(() -> Families.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message)
        .hasMessageContaining(
            faulty.equals("register: 0x2105") || faulty.endsWith("P00.02")
                ? "ms300.yaml:"
                : "ms300.yaml:" + line + ":");
  }

  @Test
  void whatIsMissingOrOfAnotherKindIsNamedOnce() throws IOException {
    Path file =
        ExportedFamily.of("MS300", folder, text -> text.replace("  busTimeout: P09.03\n", ""));
    Files.writeString(folder.resolve("current-faults.csv"), "number;keypad\n300;x\n");
    String drives =
        "lines: [{name: L, port: sim, drives: [{name: A, family: '%1$s'}, {name: B, unit: 2, family: '%1$s'}]}]";

    assertThatThrownBy(() -> Configs.read(drives.formatted(file)))
        .message()
        .containsOnlyOnce("purposes lacks 'busTimeout'")
        .contains("current-faults.csv:2:");
    assertThatThrownBy(() -> Configs.read(drives.formatted(folder.resolve("current-faults.csv"))))
        .hasMessageContaining("this is not a family's file");
    assertThatThrownBy(() -> Configs.read(drives.formatted("none.yaml")))
        .hasMessageContaining("no such file");
  }

  @Test
  void anExportReplacesNoFileThatWasEdited() throws IOException {
    Path file = ExportedFamily.of("MS300", folder, text -> text + "# mine\n");

    assertThat(
            Main.commandLine()
                .setErr(new PrintWriter(new StringWriter()))
                .execute("family", "export", "ms300", folder.toString()))
        .isEqualTo(1);
    assertThat(file).content().endsWith("# mine\n");
  }
}
