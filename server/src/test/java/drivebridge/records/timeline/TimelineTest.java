package drivebridge.records.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Status;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.StoredAlarms;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditLine;
import drivebridge.records.audit.AuditSettings;
import drivebridge.records.audit.AuditWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimelineTest {
  @TempDir Path folder;

  private final Rig rig = new Rig();
  private final List<String> story = new ArrayList<>();
  private AuditWriter trail;
  private Timeline timeline;

  @BeforeEach
  void follow() {
    trail = new AuditWriter(new AuditSettings(folder, 365, 2048), rig.clock);
    trail.listen(
        entry -> {
          if (entry.kind() != AuditKind.ALARM) {
            story.add(entry.action());
          }
        });
    DriveRegistry drives = Rig.registry(rig.drives);
    timeline =
        new Timeline(trail, drives, new Alarms(drives, StoredAlarms.NONE, rig.clock), rig.clock);
  }

  @AfterEach
  void close() {
    trail.close();
  }

  private List<AuditLine> written(AuditKind kind) throws IOException {
    trail.close();
    return new TimelineQuery(
            Instant.EPOCH, rig.clock.now().plusSeconds(1), "Drive1", Set.of(kind), 1000)
        .in(folder)
        .lines();
  }

  @Test
  void commandsTheirRampsAndTripsAreNoStartsOrStopsFromElsewhere() {
    rig.running().run(5000);
    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.GOOD);
    rig.run(12_000);
    assertThat(rig.status(rig.drive.control().jog(rig.caller(), false))).isEqualTo(Status.GOOD);
    rig.run(2000);
    rig.sim.trip(2);
    rig.run(2000);
    assertThat(rig.status(rig.drive.control().resetFault(rig.caller()))).isEqualTo(Status.GOOD);
    rig.run(3000);
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 20, false)))
        .isEqualTo(Status.GOOD);
    rig.run(500);
    rig.controller.lose("it has gone");
    rig.run(5000);

    assertThat(rig.sim.running()).isFalse();
    assertThat(story).isEmpty();
  }

  @Test
  void aKeypadStopRightAfterACommandedStartIsTold() {
    rig.running();
    rig.sim.pressStop();
    rig.run(5000);

    assertThat(story).containsExactly("Stopped");
  }

  @Test
  void whatHappenedOutOfSightIsNotDated() throws IOException {
    rig.sim.runFromTerminals();
    rig.settled();
    rig.cutCable();
    rig.run(3000);
    rig.sim.pressStop();
    rig.run(40_000);
    rig.mend();
    rig.run(5000);
    rig.sim.runTerminal(true);
    rig.run(500);

    assertThat(story).containsExactly("FoundRunning", "Lost", "Back", "FoundStopped", "Started");
    assertThat(written(AuditKind.MOTOR).get(1).entry().text())
        .matches("Stopped at some time in the 4\\d s for which it was out of sight.*");
  }

  @Test
  void aStopThatWasKeptThroughALostLinkIsTheBridges() {
    rig.running().cutCable();
    rig.run(2000);
    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isNotEqualTo(Status.GOOD);
    rig.run(5000);
    rig.mend();
    rig.run(5000);

    assertThat(rig.sim.running()).isFalse();
    assertThat(story).containsExactly("Lost", "Back");
  }

  @Test
  void aChatteringLinkIsCountedAndItsLastStateIsWritten() throws IOException {
    rig.settled();
    for (int i = 0; i < 200; i++) {
      rig.cutCable();
      rig.runUntil(rig::lost);
      rig.mend();
      rig.runUntil(() -> !rig.lost());
    }

    List<AuditLine> lines = written(AuditKind.LINK);
    assertThat(lines).hasSizeLessThan(30);
    assertThat(lines.stream().mapToLong(AuditLine::count).sum()).isEqualTo(400);
    assertThat(lines.get(lines.size() - 1).entry().action()).isEqualTo("Back");
  }

  @Test
  void anAlarmHasAnEntryWhenItComesAndWhenItGoes() throws IOException {
    rig.settled().sim.warn(3);
    rig.run(500);
    rig.sim.warn(0);
    rig.run(500);

    assertThat(written(AuditKind.ALARM))
        .filteredOn(line -> line.entry().action().equals("Alarms.DriveWarning"))
        .extracting(line -> line.entry().values().after())
        .containsExactly("active", "over");
  }

  @Test
  void aChangeFromOutsideKeepsItsValuesAndItsSentence() throws IOException {
    var values = new AuditValues(5.0, 0.5, "s");
    timeline.parameterChangedOutside("Drive1", "01.09", values, "01.09: 5.0 s to 0.5 s");

    assertThat(written(AuditKind.PARAMETER))
        .extracting(AuditLine::entry)
        .containsExactly(
            AuditEntry.observed(
                rig.clock.now(),
                AuditKind.PARAMETER,
                "Drive1",
                "Outside.01.09",
                values,
                "01.09: 5.0 s to 0.5 s"));
  }
}
