package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.control.Duty;
import drivebridge.gateway.control.Owed;
import drivebridge.gateway.control.Settings;
import drivebridge.gateway.journal.JournalContents;
import drivebridge.gateway.journal.SpareJournal;
import drivebridge.gateway.journal.StationMemory;
import drivebridge.gateway.model.Status;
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

    restartFrom(SpareJournal.of(then));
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

    restartFrom(SpareJournal.of(then));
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
    assertThat(SpareJournal.of(rig.disk).drives())
        .map(JournalContents.Debt::owed)
        .containsExactly(new Owed(Duty.NONE, true, List.of(), false));
  }

  @Test
  void theFileKeepsWhatIsKnownOrBarredAndNamesWhatItDrops(@TempDir Path folder) throws IOException {
    Files.copy(STORED, folder.resolve("journal.json"));
    JournalContents before = read(folder);

    assertThat(SpareJournal.rewriteIn(folder))
        .map(remark -> remark.substring(0, remark.indexOf(" at the backup")))
        .containsExactly(
            "Pump may have been running",
            "Pump had an unfinished recipe",
            "Pump was being replaced",
            "The drive at unit 2 on tcp://server:502 may have been running");

    JournalContents after = read(folder);
    assertThat(after.drives())
        .map(JournalContents.Debt::owed)
        .containsExactly(
            new Owed(Duty.NONE, true, List.of(), true),
            new Owed(Duty.NONE, true, List.of(), false));
    StationMemory station = before.stations().get(8);
    assertThat(after.stations())
        .containsExactly(
            Map.entry(8, new StationMemory(station.writes(), false, station.selection())));
    assertThat(after)
        .usingRecursiveComparison()
        .ignoringFields("drives", "stations")
        .isEqualTo(before);
  }

  private static JournalContents read(Path folder) throws IOException {
    return StoredJson.strictMapper()
        .readValue(Files.readString(folder.resolve("journal.json")), JournalContents.class);
  }

  private JournalContents owing(Owed owed) {
    var debt = new JournalContents.Debt(rig.drive.place(), "VFD-E", owed);
    return new JournalContents(List.of(debt), Map.of(), Map.of(), rig.disk.known(), List.of());
  }
}
