package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.control.Duty;
import drivebridge.gateway.control.Owed;
import drivebridge.gateway.control.Settings;
import drivebridge.gateway.journal.JournalContents;
import drivebridge.gateway.journal.SpareJournal;
import drivebridge.gateway.journal.StationMemory;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.UserParameters;
import drivebridge.support.files.StoredJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a bridge does with the journal of an archive, which may be weeks old. */
class SpareJournalTest {
  private static final Path STORED =
      Path.of("src/test/resources/compatibility/journal-2/journal.json");
  private static final int RAMP_UP = 0x0109;

  private final Rig rig = new Rig();

  private void restartFrom(JournalContents journal) {
    rig.disk = journal;
    rig.restart();
    rig.run(10_000);
  }

  @ParameterizedTest
  @EnumSource(names = {"STOP", "STOP_UNLESS_PLC_RETURNS"})
  void aMotorThatWasOwedAStopThenRunsOn(Duty duty) {
    rig.running().settled();
    JournalContents then = owing(new Owed(duty, false, List.of(), false));

    restartFrom(rig.onASpare(then));
    assertThat(rig.traffic.writes()).isEmpty();
    assertThat(rig.sim.running()).isTrue();

    restartFrom(then);
    assertThat(rig.sim.running()).as("with the journal as it was").isFalse();
  }

  @Test
  void aRecipeThatWasUnderWayThenIsNotUndoneAndBarsNoStart() {
    rig.settled();
    int written = rig.sim.parameter(RAMP_UP);
    JournalContents then =
        owing(new Owed(Duty.NONE, false, List.of(new Settings.Word(RAMP_UP, 25, written)), false));

    restartFrom(rig.onASpare(then));
    assertThat(rig.traffic.writes()).isEmpty();
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.GOOD);

    restartFrom(then);
    assertThat(rig.sim.parameter(RAMP_UP)).as("with the journal as it was").isEqualTo(25);
  }

  @Test
  void aDriveThatWasOwedNothingTakesNoHeldRunUntilAnEdge() {
    rig.settled();

    assertThat(rig.disk.drives()).isEmpty();
    assertThat(rig.onASpare(rig.disk).drives())
        .map(JournalContents.Debt::owed)
        .containsExactly(new Owed(Duty.NONE, true, List.of(), false));
  }

  @Test
  void theFileKeepsWhatIsKnownOrBarredAndNamesWhatItDrops(@TempDir Path folder) throws IOException {
    Files.copy(STORED, folder.resolve("journal.json"));
    JournalContents before = read(folder);

    assertThat(SpareJournal.rewriteIn(folder, List.of()))
        .map(remark -> remark.substring(0, remark.indexOf(" at the backup")))
        .containsExactly(
            "Pump may have been running",
            "Pump had an unfinished recipe",
            "Pump was being replaced",
            "The drive at unit 2 on tcp://server:502 may have been running",
            "Pump had a client's user parameters");

    JournalContents after = read(folder);
    assertThat(after.drives())
        .map(JournalContents.Debt::owed)
        .containsExactly(
            new Owed(Duty.NONE, true, List.of(), true),
            new Owed(Duty.NONE, true, List.of(), false));
    StationMemory station = before.stations().get(8);
    assertThat(after.stations())
        .containsExactly(
            Map.entry(
                8,
                new StationMemory(
                    station.writes(), false, station.selection(), StationMemory.Age.FROM_ARCHIVE)));
    assertThat(after)
        .usingRecursiveComparison()
        .ignoringFields("drives", "stations", "userParameters", "heldRunBarred")
        .isEqualTo(before);
  }

  @Test
  void aMappingThatAClientHadSetThenIsInDoubt() {
    rig.settled().map(List.of(0x2001, 0x2000, 0, 0), UserParameters.DEFAULTS.dataOutput(), 1, 2, 2);
    rig.run(100);

    restartFrom(rig.onASpare(rig.disk));
    for (int word = 0; word < 2; word++) {
      assertThat(rig.status(rig.drive.processData().writeWord(rig.caller(), word, 0x0012)))
          .isEqualTo(Status.INVALID_STATE);
    }
    assertThat(rig.traffic.writes()).isEmpty();
  }

  @Test
  void whatAClientHadSetForALossFollowsTheFileAndItsChoiceOfWordsToReadStays() {
    UserParameters file = UserParameters.DEFAULTS;
    var set = new UserParameters(file.dataInput(), file.dataOutput(), 1, 2, 3, 0, 0);
    rig.settled().result(rig.drive.processData().setUserParameters(rig.caller(), set));
    rig.run(100);

    restartFrom(rig.onASpare(rig.disk));
    assertThat(rig.now().module().userParameters())
        .returns(1, UserParameters::lossDpComTreat)
        .returns(3, UserParameters::doutLen);
  }

  private static JournalContents read(Path folder) throws IOException {
    return StoredJson.strictMapper()
        .readValue(Files.readString(folder.resolve("journal.json")), JournalContents.class);
  }

  private JournalContents owing(Owed owed) {
    var debt = new JournalContents.Debt(rig.drive.place(), "VFD-E", owed);
    return new JournalContents(
        List.of(debt), Map.of(), Map.of(), rig.disk.known(), List.of(), List.of());
  }
}
