package drivebridge.records.backup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.familyfile.ServedFamily;
import drivebridge.drive.writeorder.Difference;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.Rig;
import drivebridge.support.input.CsvRow;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestoreTest {
  private final RigDrive drive = new RigDrive();
  private final Rig rig = drive.rig;

  @TempDir Path folder;

  private Backup file(String rows) throws IOException {
    return Backup.read(
        Files.writeString(folder.resolve("b.csv"), "code,value\n" + rows.replace(' ', '\n')),
        Families.VFD_E);
  }

  private RestorePlan plan(Backup file) throws IOException {
    return RestorePlan.of(
        file,
        ParameterReader.read(drive, RestorePlan.toRead(file, Families.VFD_E), done -> {}),
        Families.VFD_E,
        false,
        false);
  }

  private void restore(Backup file) throws IOException {
    Restore.run(drive, plan(file), done -> {});
  }

  @Test
  void aFullBackupRestoresExactlyWhatChanged() throws IOException {
    rig.sim.removeParameter(0x0C00);
    new Backup(ParameterReader.read(drive, Families.VFD_E.catalogue().all(), done -> {}), List.of())
        .write(folder.resolve("b.csv"), Families.VFD_E);

    assertThat(Files.readString(folder.resolve("b.csv")))
        .startsWith(
            "# drivebridge backup format=3 family=VFD-E\ncode,name,value,unit,word,decimals\nP00.00,")
        .contains(",60.00,Hz,6000,2\n")
        .hasLineCount(287);

    Backup backup = Backup.read(folder.resolve("b.csv"), Families.VFD_E);
    Map.of(0x0100, 5000, 0x010A, 25, 0x0201, 0, 0x0500, 1234, 0x0608, 3)
        .forEach(rig.sim::setParameter);
    restore(backup);

    assertThat(rig.traffic.writes())
        .containsExactly("0201=0003", "0100=1770", "010A=0064", "0500=0000");
    assertThat(
            Difference.between(
                backup.values(),
                ParameterReader.read(drive, List.copyOf(backup.values().keySet()), done -> {})))
        .singleElement()
        .matches(fault -> !fault.counts(Families.VFD_E));
  }

  /** 05.02 stands for a macro, each write of which sets 05.00. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatAMacroHasMovedIsWrittenAgainOrNamed(boolean mutual) throws IOException {
    rig.wire.observe(
        exchange -> {
          if (Traffic.isWrite(exchange.message())) {
            int address = exchange.message().wordAt(2);
            if (mutual || address == 0x0502) {
              rig.sim.setParameter(address == 0x0502 ? 0x0500 : 0x0502, 777);
            }
          }
        });
    Backup file = file("P05.00,0 P05.02,3");
    restore(file);

    if (mutual) {
      assertThatThrownBy(() -> Restore.compare(drive, () -> plan(file), List.of()))
          .hasMessageContainingAll("changes these again", "P05.02");
    } else {
      assertThat(Restore.compare(drive, () -> plan(file), List.of()))
          .singleElement()
          .returns("P05.00", write -> write.parameter().safeCode());
      assertThat(plan(file).writes()).isEmpty();
    }
  }

  @Test
  void whatLocksResetsCutsTheLinkOrTurnsTheMotorIsSkippedAndListed() throws IOException {
    RestorePlan plan =
        plan(
            file(
                "P00.01,9 P00.02,10 P00.08,1 P00.09,1 P07.04,2 P09.00,5 P09.01,3 P09.04,0 P09.07,100 P07.10,5 P09.03,2"));

    assertThat(plan.writes())
        .singleElement()
        .returns("P09.03", write -> write.parameter().safeCode());
    assertThat(plan.skipped())
        .hasSize(10)
        .containsValue("it can cut the link; it is 1, and 5 is saved");
  }

  @Test
  void theStepGoesFirstAndRampsThatMatchedBeforeItAreWrittenToo() throws IOException {
    Backup file = file("P01.09,10 P01.10,0.25 P01.19,1");
    assertThat(plan(file).warnings()).singleElement().asString().contains("P01.11", "P01.18");
    restore(file);

    assertThat(rig.traffic.writes()).containsExactly("0113=0001", "0109=03E8", "010A=0019");
  }

  @Test
  void aDriveWithoutTheStepSwitchKeepsItsCoarseSteps() throws IOException {
    rig.sim.removeParameter(0x0113);

    assertThat(plan(file("P01.09,10 P01.19,1")).writes()).isEmpty();
    assertThatThrownBy(() -> plan(file("P01.09,0.25 P01.19,1"))).hasMessageContaining("lacks that");
  }

  @ParameterizedTest
  @CsvSource({"9.6, 96", "96, 96", "115.2, 1152"})
  void aBaudRateIsTakenAsTheKeypadShowsIt(String typed, double word) {
    Family family = Families.named("MS300");

    assertThat(
            Backup.value(
                CsvRow.ofCommandLine("09-01", typed),
                family.parameter(ParameterPurpose.BAUD),
                family))
        .isEqualTo(word);
  }

  @Test
  void aSingleValueThatTheDriveWouldRoundIsRefused() throws IOException {
    Parameter ramp = Families.VFD_E.parameter(ParameterPurpose.RAMP_UP_1);
    assertThatThrownBy(() -> RestorePlan.checkStep(drive, ramp, 2.57))
        .hasMessageContaining("unless P01.19 is 1");

    rig.sim.setParameter(0x0113, 1);
    assertThatCode(() -> RestorePlan.checkStep(drive, ramp, 2.57)).doesNotThrowAnyException();
  }

  @Test
  void aValueThatAnotherParameterLimitsGetsASecondTurn() throws IOException {
    rig.sim.setParameter(0x0500, 5500);
    drive.refuse((address, word) -> address == 0x0100 && word < rig.sim.parameter(0x0500));

    restore(file("P01.00,50 P05.00,45"));

    assertThat(rig.traffic.writes()).containsExactly("0100=1388", "0500=1194", "0100=1388");
  }

  @Test
  void aRestoreThatFailsIsPutBackAndCanBeRunAgain() throws IOException {
    Backup file = file("P05.00,1 P05.01,2 P05.02,3");
    rig.fail(3, message -> Traffic.describe(message).startsWith("0501="), LineFault.LOST_REQUEST);

    assertThatThrownBy(() -> restore(file))
        .hasMessageContainingAll("P05.01 = 2.00 Hz was not written", "Drive1 is as it was");
    assertThat(rig.sim.parameter(0x0500)).isZero();

    rig.traffic.clear();
    restore(file);
    assertThat(rig.traffic.writes()).containsExactly("0500=0064", "0501=00C8", "0502=012C");
  }

  @Test
  void aMotorThatStartsEndsTheRestoreAndOneThatARefusalCouldStopIsNotSurveyed() throws IOException {
    Backup file = file("P05.00,1");
    RestorePlan plan = plan(file);
    rig.running();
    assertThatThrownBy(() -> Restore.run(drive, plan, done -> {}))
        .hasMessageContaining("is running");

    rig.sim.setParameter(0x0902, 1);
    assertThatThrownBy(() -> plan(file)).hasMessageContaining("might stop it");
    assertThat(rig.traffic.writes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      P05.00,1 1.1,5          | b.csv:3: code is '1.1', which is ambiguous
      P05.00,1 1,5            | b.csv:3: code is '1', which is ambiguous
      P05.00,1 P05.99,5       | b.csv:3: code is 'P05.99', which is not in the catalogue
      P05.00,1 05-00,2        | b.csv:3: the parameter 'P05.00' is used twice
      P05.00,1 P05.01,        | b.csv:3: P05.01 has no value
      P05.00,1 P05.01,fast    | b.csv:3: value is 'fast', which is not a number
      P05.00,1 P05.01,1,5     | b.csv:3: this row has more cells
      P05.00,1 P05.01,-1      | b.csv:3: value is '-1', which is more than P05.01 can hold, or negative
      P05.00,1 P05.01,0.125   | b.csv:3: value is '0.125', which has more decimals
      P05.00,1 P01.09,0.25    | unless P01.19 is 1
      P05.00,1 P09.02,7       | outside the catalogue's limits
      '#drivebridge,backup,format=1,family=VFD-B' | backup of a VFD-B, and this drive is a VFD-E
      '#drivebridge,backup,format=4,family=VFD-E' | from a newer drivebridge
      ''                      | lists no parameter
      """)
  void aFaultAnywhereInTheFileWritesNothing(String rows, String message) {
    assertThatThrownBy(() -> restore(file(rows))).hasMessageContaining(message);
    assertThat(rig.traffic.writes()).isEmpty();
  }

  @Test
  void aSpreadsheetsCopyAndEverySpellingOfACodeReadTheSame() throws IOException {
    Path saved =
        Files.write(
            folder.resolve("saved.csv"),
            "\uFEFFLine 3;;\r\n\"# drivebridge backup format=1 family=VFD-E\";;\r\n;;\r\nName;VALUE;Code\r\nx;2,5;01.10\r\n;;\r\n;1;01-11\r\n;2;Pr.01.12\r\n;50,00;0x0100\r\n"
                .getBytes(StandardCharsets.UTF_16LE));

    assertThat(Backup.read(saved, Families.VFD_E))
        .isEqualTo(file("P01.10,2.5 P01.11,1 P01.12,2 P01.00,50"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "code,value,unit/P10.02,2,5, | the comma in '2,5'",
        "code,value,unit/P01.09,0.5,min | unit is 'min'",
        "code~value/P13.01~1.000 | could have decimals or thousands",
        "code,value/P01.19,1/P01.09,700.05 | unless P01.19 is 0",
        "code,value/P01.19,1/P01.09,650.05 | outside the catalogue's limits"
      })
  void aNumberThatMayMeanSomethingElseIsRefused(String text, String message) throws IOException {
    Path file =
        Files.writeString(folder.resolve("b.csv"), text.replace('/', '\n').replace('~', '\t'));

    assertThatThrownBy(() -> plan(Backup.read(file, Families.VFD_E))).hasMessageContaining(message);
  }

  @Test
  void aNameIsNoFormula() throws IOException {
    Parameter named =
        ServedFamily.of(
                Families.VFD_E.source().text(),
                Families.VFD_E.catalogue().toCsv().replace("Model code", "=1+1"))
            .catalogue()
            .at(0)
            .orElseThrow();
    new Backup(Map.of(named, 4.0), List.of()).write(folder.resolve("b.csv"), Families.VFD_E);

    assertThat(Files.readString(folder.resolve("b.csv"))).endsWith("P00.00,'=1+1,4,,4,0\n");
  }

  @ParameterizedTest
  @CsvSource({"1, 3, 0201=0003 0409=0001", "3, 1, 0409=0001 0201=0001"})
  void anInputIsChangedOnlyWhileTheTerminalsCannotStartTheMotor(int from, int to, String writes)
      throws IOException {
    rig.sim.setParameter(0x0201, from);
    restore(file("P04.09,1 P02.01," + to));

    assertThat(rig.traffic.writes()).containsExactly(writes.split(" "));
  }

  @Test
  void noInputIsChangedIfTheRunSourceCannotBeMovedToTheBus() {
    rig.sim.setParameter(0x0201, 1);
    drive.refuse((address, word) -> address == 0x0201);

    assertThatThrownBy(() -> restore(file("P04.09,1 P02.01,3"))).hasMessageContaining("P02.01");
    assertThat(rig.traffic.writes()).containsExactly("0201=0003");
  }
}
