package drivebridge.records.trips;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.Rig;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.records.audit.AuditEntry;
import drivebridge.records.audit.AuditSettings;
import drivebridge.records.audit.AuditWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TripRecorderTest {
  @TempDir Path folder;

  private Rig rig;
  private AuditWriter trail;
  private TripRecorder recorder;

  private void record(Rig next) {
    rig = next;
    trail = new AuditWriter(new AuditSettings(folder, 365, 2048), rig.clock);
    recorder = new TripRecorder(folder, Rig.registry(rig.drives), trail, rig.clock);
  }

  private void close() {
    recorder.close();
    trail.close();
  }

  private void ask(AuditKind kind, String action, String result, Duration ago) {
    trail.record(
        new AuditEntry(
            rig.clock.now().minus(ago),
            kind,
            "Drive1",
            action,
            "anna",
            "HMI",
            result,
            AuditValues.NONE));
  }

  private TripRecord trip(long number) throws IOException {
    return new TripFiles(folder).read(null, number).trips().get(0);
  }

  private static TripRecord made(long number, int fault) {
    return new TripRecord(
        number,
        "D",
        false,
        Instant.EPOCH,
        true,
        fault,
        "",
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of());
  }

  @Test
  void aRecordHasThePollsTheCommandTheFaultHistoryAndTheWeeksChanges() throws IOException {
    record(new Rig());
    ask(AuditKind.PARAMETER, "TooOld", "Good", Duration.ofDays(8));
    ask(AuditKind.PARAMETER, "Ramp", "Good", Duration.ofDays(6));
    ask(AuditKind.PARAMETER, "Refused", "Bad_OutOfRange", Duration.ZERO);
    trail.record(
        AuditEntry.observed(
            rig.clock.now(),
            AuditKind.PARAMETER,
            "Drive1",
            "Outside.01.09",
            AuditValues.NONE,
            "At the keypad"));
    ask(AuditKind.COMMAND, "Control.Start", "Good", Duration.ZERO);
    ask(AuditKind.COMMAND, "Control.Setpoint", "Good", Duration.ZERO);
    ask(AuditKind.COMMAND, "Control.Stop", "Bad_Locked", Duration.ZERO);
    rig.running().run(45_000);
    rig.sim.trip(2);
    rig.run(3000);
    close();

    TripRecord trip = trip(1);
    assertThat(trip.dated()).isTrue();
    assertThat(trip.gaps()).isEmpty();
    assertThat(trip.commands())
        .extracting(TripRecord.Note::text)
        .containsExactly(
            "Control.Start by anna (HMI): Good", "Control.Setpoint by anna (HMI): Good");
    assertThat(trip.changes())
        .extracting(TripRecord.Note::text)
        .containsExactly("Ramp by anna (HMI): Good", "At the keypad");
    assertThat(trip.faultHistory())
        .hasSize(5)
        .startsWith("06.08: 2 (" + trip.faultText() + ")", "06.09: none");
    List<TripRecord.Poll> polls = trip.polls();
    assertThat(polls).hasSizeBetween(425, 431);
    assertThat(polls.get(0).beforeMs()).isBetween(29_850, 30_000);
    assertThat(polls.get(polls.size() - 2).values()).startsWith("50.0", "50.0");
    assertThat(polls.get(polls.size() - 1).fault()).isEqualTo(2);
  }

  @Test
  void aRegisterThatTheDriveMayLackIsNotReadWhereARefusalWouldTripIt() throws IOException {
    record(Rig.of("lines: [{name: L, port: sim, drives: [{name: Drive1, family: MS300}]}]"));
    rig.sim.turnTimeoutOn(5);
    rig.sim.removeParameter(0x0612);
    rig.settled().sim.trip(2);
    rig.run(3000);
    close();

    assertThat(rig.now().faultNumber().value()).isEqualTo(2);
    assertThat(rig.now().module().counters().of(Counter.EXCEPTIONS)).isZero();
    assertThat(trip(1).faultHistory().get(0)).startsWith("06.17: 2");
    assertThat(trip(1).faultHistory().subList(1, 5)).allMatch(text -> text.contains("not read"));
  }

  @Test
  void aTripOutOfSightIsNotDatedAndARestartDoesNotRepeatIt() throws IOException {
    record(new Rig());
    rig.settled().cutCable();
    rig.run(2000);
    rig.sim.trip(2);
    rig.mend();
    rig.run(5000);
    close();
    rig.restart();
    record(rig);
    assertThat(rig.status(rig.settled().drive.control().resetFault(rig.caller())))
        .isEqualTo(Status.GOOD);
    rig.run(3000);
    rig.sim.trip(3);
    rig.run(1000);
    close();

    assertThat(new TripFiles(folder).read("Drive1", null).trips())
        .extracting(trip -> trip.number() + " " + trip.fault() + " " + trip.dated())
        .containsExactly("1 2 false", "2 3 true");
  }

  @Test
  void aFaultAtEachPowerOffCrowdsOutOnlyItself() throws IOException {
    var files = new TripFiles(folder);
    for (int number = 1; number <= TripFiles.MOST + 10; number++) {
      TripRecord trip = made(number, number <= 3 ? 2 : 13);
      assertThat(files.write(trip)).isTrue();
      files.makeRoom(trip);
    }

    assertThat(files.read("D", null).trips())
        .extracting(TripRecord::number)
        .hasSize(TripFiles.MOST)
        .startsWith(1L, 2L, 3L, 14L);
    assertThat(folder.resolve("trips").toFile().list()).hasSize(2 * TripFiles.MOST);
  }

  @Test
  void aCopyStandsInAndWhatCannotBeReadIsNamed() throws IOException {
    var files = new TripFiles(folder);
    IntStream.rangeClosed(1, 3).forEach(number -> files.write(made(number, 2)));
    String rest = "-" + TripFiles.owner("D", false) + "-2.json";
    for (String name : List.of(1 + rest, 2 + rest, 2 + rest + ".copy")) {
      Files.writeString(folder.resolve("trips").resolve(name), "{");
    }
    Files.writeString(folder.resolve("trips").resolve(3 + rest), "{\"formatVersion\":2}");

    TripFiles.Listing found = files.read(null, null);
    assertThat(found.trips()).containsExactly(made(1, 2));
    assertThat(found.damage()).hasSize(2);
    assertThat(found.damage().get(0)).contains("is damaged");
    assertThat(found.damage().get(1)).contains("a newer drivebridge");
  }

  @Test
  void theFirstFormatIsRead() throws IOException {
    TripRecord trip =
        new TripFiles(Path.of("src/test/resources/compatibility/timeline-1"))
            .read("Drive1", 1L)
            .trips()
            .get(0);

    assertThat(trip.fault()).isEqualTo(2);
    assertThat(trip.commands().get(0).text()).startsWith("Control.Start 10.0 Hz forward by");
    assertThat(trip.changes()).hasSize(2);
    assertThat(trip.polls().get(0).values()).hasSameSizeAs(trip.columns());
  }
}
