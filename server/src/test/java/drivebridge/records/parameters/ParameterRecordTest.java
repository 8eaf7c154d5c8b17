package drivebridge.records.parameters;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.Rig;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.records.backup.ApprovedDrive;
import drivebridge.records.backup.ParameterSearch;
import drivebridge.records.parameters.ParameterVersion.Change;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Approved sets and drift, on a line in virtual time. */
class ParameterRecordTest {
  private static final int RAMP_UP = 0x0109;
  private static final int RAMP_DOWN = 0x010A;

  @TempDir Path data;
  private final Rig rig = new Rig();

  private ApprovedDrive approved(Integer... leftToRecipes) throws IOException {
    var drive = new ApprovedDrive(rig, data);
    drive.approve(leftToRecipes);
    return drive;
  }

  /** With a reaction to a refusal that stops the motor. */
  private ApprovedDrive approvedAndRunning() throws IOException {
    rig.sim.turnTimeoutOn(3);
    ApprovedDrive drive = approved();
    rig.running();
    return drive;
  }

  private void write(int address, int word) {
    assertThat(rig.status(rig.drive.pkw().writeRegister(rig.caller(), address, word)))
        .isEqualTo(Status.GOOD);
    rig.run(200);
  }

  private long refusals() {
    return rig.now().module().counters().of(Counter.EXCEPTIONS);
  }

  private Path file() {
    return data.resolve("parameters.jsonl");
  }

  @Test
  void aChangeAtTheKeypadIsFoundAndDatedWhileTheMotorRuns() throws IOException {
    ApprovedDrive drive = approvedAndRunning();
    rig.run(200_000);
    long refused = refusals();
    Instant changedAt = rig.clock.now();

    rig.sim.setParameter(RAMP_UP, 5);
    rig.run(120_000);

    Change change = drive.versions().drift().get(0);
    assertThat(changedAt).isBetween(change.after(), change.time());
    assertThat(Duration.between(change.after(), change.time())).isLessThan(Duration.ofMinutes(2));
    assertThat(drive.witnessed)
        .singleElement()
        .asString()
        .matches(
            "01.09: 10.0 s to 0.5 s, not through the bridge, between \\d\\d:\\d\\d and \\d\\d:\\d\\d");
    assertThat(drive.drift().inAlarm()).isTrue();
    assertThat(drive.drift().message()).contains("01.09: 10.0 s to 0.5 s, not through the bridge");
    assertThat(rig.sim.running()).isTrue();
    assertThat(refusals()).isEqualTo(refused);
    assertThat(rig.periods(1).getAverage()).isBetween(69.9, 70.1);
  }

  @Test
  void theAlarmEndsWhenTheChangeIsUndoneOrApproved() throws IOException {
    ApprovedDrive drive = approved();
    write(RAMP_UP, 50);
    assertThat(drive.drift().message()).contains("01.09: 10.0 s to 5.0 s, through the bridge");
    write(RAMP_UP, 100);
    assertThat(drive.drift().inAlarm()).isFalse();

    write(RAMP_UP, 70);
    assertThat(drive.drift().inAlarm()).isTrue();
    assertThat(rig.result(drive.record.approveAsSeen(rig.drive, rig.caller())).value())
        .isEqualTo(5);
    rig.run(100_000);

    assertThat(drive.drift().inAlarm()).isFalse();
    assertThat(drive.witnessed).isEmpty();
    assertThat(
            IntStream.rangeClosed(1, 5)
                .map(number -> drive.versions().at(number).orElseThrow().words().get(RAMP_UP)))
        .containsExactly(100, 50, 100, 70, 70);
  }

  @Test
  void whatIsLeftToRecipesDriftsOnlyFromOutside() throws IOException {
    ApprovedDrive drive = approved(RAMP_UP);
    write(RAMP_UP, 50);
    rig.run(100_000);
    assertThat(drive.drift().inAlarm()).isFalse();

    rig.sim.setParameter(RAMP_UP, 100);
    rig.run(100_000);

    assertThat(drive.drift().inAlarm()).isTrue();
    assertThat(drive.versions().wanted(drive.family()).orElseThrow().words())
        .containsEntry(RAMP_UP, 50);
  }

  @Test
  void aFailedRestoreOfANewDriveLeavesWhatRecipesHaveWrittenWanted() throws IOException {
    ApprovedDrive drive = approved(RAMP_UP);
    write(RAMP_UP, 50);
    assertThat(
            rig.result(rig.drive.replacement().take(rig.caller(), ReplacementStep.BEGIN, ""))
                .status())
        .isEqualTo(Status.GOOD);
    rig.sim.setParameter(RAMP_UP, 100);
    rig.wire.inject(
        request -> {
          rig.sim.refuseWrites(Traffic.isWrite(request) && request.wordAt(2) == RAMP_DOWN ? 3 : 0);
          return LineFault.NONE;
        });
    rig.run(100_000);
    int seenFromOutside = drive.witnessed.size();

    rig.result(
        rig.drive
            .recipes()
            .write(
                rig.caller(), List.of("01.09", "01.10"), List.of(5.0, 2.0), Recipe.Kind.RESTORE));

    assertThat(drive.witnessed).hasSize(seenFromOutside);
    assertThat(drive.drift().message()).contains("01.09: 5.0 s to 10.0 s, through the bridge");
    assertThat(drive.versions().wanted(drive.family()).orElseThrow().words())
        .containsEntry(RAMP_UP, 50);
    drive.restart();
    assertThat(drive.versions().drift()).singleElement().matches(Change::inReplacement);
    assertThat(drive.versions().wanted(drive.family()).orElseThrow().words())
        .containsEntry(RAMP_UP, 50);
  }

  @Test
  void aWriteWhoseAnswerIsLostHasStillComeThroughTheBridge() throws IOException {
    ApprovedDrive drive = approved();
    rig.fail(1, Traffic::isWrite, LineFault.LOST_REPLY);
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), RAMP_DOWN, 33));
    rig.run(100_000);

    assertThat(drive.versions().drift())
        .singleElement()
        .matches(change -> change.throughBridge() && change.to() == 33);
  }

  @ParameterizedTest
  @MethodSource
  void useIsNoDriftAndWritesNothing(String family) throws IOException {
    Rig line =
        Rig.of("lines: [{name: L, port: sim, drives: [{name: D, family: %s}]}]".formatted(family));
    line.sim.addUnlistedParameters();
    var drive = new ApprovedDrive(line, data);
    ApprovedSet set = drive.approve();
    long length = Files.size(file());
    line.running().run(130_000);
    line.sim.trip(1);
    line.run(100_000);
    assertThat(drive.versions().versions()).hasSize(1);
    assertThat(Files.size(file())).isEqualTo(length);

    int last = set.watched(drive.family()).last();
    line.sim.setParameter(last, set.words().get(last) ^ 1);
    line.run(120_000);
    assertThat(drive.versions().drift())
        .singleElement()
        .extracting(Change::address)
        .isEqualTo(last);
  }

  static List<String> useIsNoDriftAndWritesNothing() {
    return Families.NAMES;
  }

  @Test
  void noReadOfThePassIsLongerThanALongPoll() throws IOException {
    approvedAndRunning();
    rig.run(100_000);

    assertThat(rig.traffic.matching(message -> message.wordAt(2) < 0x2000))
        .hasSizeBetween(30, 70)
        .allMatch(read -> read.message().wordAt(4) <= 9);
  }

  @Test
  void aRunningDriveIsBackedUpAfterARestart() throws IOException {
    rig.sim.turnTimeoutOn(10);
    ApprovedDrive drive = approved();
    rig.sim.runFromTerminals();
    drive.restart();
    rig.run(4000);
    assertThat(rig.sim.running()).isTrue();

    ParameterSearch.Found found = ParameterSearch.whole(drive, false, false, share -> {});

    assertThat(found.backup().gaps()).isEmpty();
    assertThat(found.words().keySet()).isEqualTo(drive.known().orElseThrow().words().keySet());
    assertThat(refusals()).isZero();
    assertThat(rig.sim.running()).isTrue();
  }

  @Test
  void aDriveOfOtherFirmwareIsNotAskedForWhatItMayLackUntilItRests() throws IOException {
    rig.sim.turnTimeoutOn(10);
    ApprovedDrive drive = approved();
    rig.sim.setParameter(0x0007, rig.sim.parameter(0x0007) + 1);
    rig.sim.removeParameter(0x0510);
    rig.sim.removeParameter(0x0504);
    drive.restart();
    rig.runUntil(() -> rig.now().identity().fits());
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 30, false)))
        .isEqualTo(Status.GOOD);
    rig.run(200_000);
    assertThat(rig.sim.running()).isTrue();
    assertThat(refusals()).isZero();
    assertThat(drive.drift().message()).contains("00.07");
    assertThat(rig.status(drive.record.approveAsSeen(rig.drive, rig.caller())))
        .isEqualTo(Status.NOT_FOUND);

    rig.status(rig.drive.control().stop(rig.caller()));
    rig.run(200_000);
    long refused = refusals();
    rig.run(200_000);

    assertThat(drive.drift().message()).contains("05.04: 0.00 Hz to missing");
    assertThat(refusals()).isEqualTo(refused);

    rig.putInPlace(Families.VFD_E).turnTimeoutOn(10);
    drive.restart();
    rig.run(200_000);
    assertThat(drive.drift().inAlarm()).as(drive.drift().message()).isFalse();
  }

  @Test
  void aChangeWhileTheBridgeWasDownIsDatedFromItsLastPass() throws IOException {
    ApprovedDrive drive = approved();
    rig.run(600_000);
    drive.record.close();
    Instant ended = rig.clock.now();
    rig.sim.setParameter(RAMP_UP, 5);
    rig.clock.advance(3_600_000);
    drive.restart();
    rig.run(100_000);

    assertThat(drive.versions().drift().get(0).after()).isBetween(ended.minusSeconds(100), ended);
    drive.restart();
    rig.run(200);
    assertThat(drive.drift().inAlarm()).isTrue();
  }

  @Test
  void onlyAnEngineerApprovesAndOnlyWhatTheDriveHasAnswered() throws IOException {
    var drive = new ApprovedDrive(rig, data);
    ApprovedSet unread = ApprovedSet.of(drive.family(), Map.of(0x0C0B, 1), 1, List.of(), List.of());
    var operator = new Caller(rig.controller, Role.OPERATOR, rig.clock.nanos());

    assertThat(rig.status(drive.record.approve(rig.drive, rig.caller(), unread)))
        .isEqualTo(Status.NOT_FOUND);
    assertThat(rig.status(drive.record.approveAsSeen(rig.drive, rig.caller())))
        .isEqualTo(Status.NOT_FOUND);
    assertThat(file()).doesNotExist();
    drive.approve();
    assertThat(rig.status(drive.record.approveAsSeen(rig.drive, operator)))
        .isEqualTo(Status.ACCESS_DENIED);
    assertThat(drive.versions().approval().orElseThrow().set().words())
        .containsKey(RAMP_UP)
        .doesNotContainKeys(0x0008, 0x0009);
  }

  @Test
  void aDamagedLineLosesOnlyItselfAndAFileThatGoesIsWrittenAgain() throws IOException {
    ApprovedDrive drive = approved();
    write(RAMP_UP, 50);
    Files.writeString(file(), "{\"drive\":\"Dri", StandardOpenOption.APPEND);
    drive.restart();
    rig.settled();
    assertThat(data.resolve("parameters.jsonl.lost")).content().contains("1 lines");
    assertThat(data.resolve("parameters.jsonl.damaged-1")).exists();

    Files.delete(file());
    write(RAMP_UP, 60);

    RecordFile.Contents stored = new RecordFile(data).read();
    assertThat(stored.damaged()).isZero();
    assertThat(stored.drives().values())
        .singleElement()
        .matches(record -> record.versions().size() == 3);
  }

  @Test
  void aRecipesWordInOtherStepsIsNotRestored() throws IOException {
    ApprovedDrive drive = approved(RAMP_UP);
    rig.sim.setParameter(0x0113, 1);
    rig.run(100_000);
    write(RAMP_UP, 500);

    assertThat(drive.known().orElseThrow().settings(drive.family()))
        .containsEntry(drive.family().parameter(ParameterPurpose.RAMP_UP_1), 10.0);
  }

  @Test
  void aLostDriveIsNotApprovedAndAnApprovalReadsNothing() throws IOException {
    ApprovedDrive drive = approved();
    rig.cutCable();
    rig.run(5000);
    Instant checked = drive.record.read(rig.drive, 1).checkedAt().orElseThrow();
    assertThat(rig.status(drive.record.approveAsSeen(rig.drive, rig.caller())))
        .isEqualTo(Status.NO_COMMUNICATION);

    rig.mend();
    rig.run(15_000);
    assertThat(rig.status(drive.record.approveAsSeen(rig.drive, rig.caller())))
        .isEqualTo(Status.GOOD);
    assertThat(drive.record.read(rig.drive, 1).checkedAt()).contains(checked);
  }

  @Test
  void aVersionAfterALostOneIsNotMadeUp() throws IOException {
    ApprovedDrive drive = approved();
    write(RAMP_UP, 50);
    write(RAMP_DOWN, 50);
    Files.writeString(file(), Files.readString(file()).replace("\"number\":2", "?"));
    drive.restart();

    assertThat(drive.versions().at(1)).isPresent();
    assertThat(drive.versions().at(3)).isEmpty();
  }

  @Test
  void aNewerFormatIsLeftAlone() throws IOException {
    Files.writeString(file(), "{\"formatVersion\":2}\n");

    assertThatThrownBy(() -> new ApprovedDrive(rig, data))
        .hasMessageContaining("newer drivebridge");
  }

  @Test
  void pastItsLimitARecordKeepsItsApprovalsItsDriftAndItsLaterVersions() {
    var record = new DriveRecord();
    record.add(
        new ParameterVersion.Approval(
            1,
            Instant.EPOCH,
            "ann",
            ApprovedSet.of(
                Families.VFD_E, Map.of(RAMP_UP, 1, RAMP_DOWN, 1), 1, List.of(RAMP_UP), List.of())));
    record.add(new Change(2, Instant.EPOCH, Instant.EPOCH, RAMP_DOWN, 1, 7, false, false));
    while (!record.shorten()) {
      int number = record.nextNumber();
      record.add(
          new Change(
              number, Instant.EPOCH, Instant.EPOCH, RAMP_UP, number - 1, number, true, false));
    }

    assertThat(record.versions()).hasSize(DriveRecord.MOST_CHANGES / 2 + 2);
    assertThat(record.drift()).singleElement().extracting(Change::number).isEqualTo(2);
    assertThat(record.at(1).orElseThrow().words()).isEqualTo(Map.of(RAMP_UP, 1, RAMP_DOWN, 1));
    assertThat(record.at(15_000).orElseThrow().words())
        .isEqualTo(Map.of(RAMP_UP, 15_000, RAMP_DOWN, 7));
    assertThat(record.at(5000)).isEmpty();
  }

  @Test
  void onALineOfEightEachDriveIsReadWithinAQuarterOfAnHourAndPolledAsOften() throws IOException {
    Rig line =
        Rig.of(
            IntStream.rangeClosed(1, 8)
                .mapToObj(unit -> "{name: D%d, unit: %1$d}".formatted(unit))
                .collect(joining(", ", "lines: [{name: L, port: sim, drives: [", "]}]")));
    var first = new ApprovedDrive(line, data);
    line.run(60_000);
    line.traffic.clear();
    line.run(120_000);
    double period = line.periods(1).getAverage();
    for (ServedDrive drive : line.drives) {
      line.drive = drive;
      first.approve();
    }
    line.traffic.clear();
    Instant begun = line.clock.now();

    line.run(900_000);

    assertThat(line.drives)
        .allMatch(drive -> first.record.read(drive, 1).checkedAt().orElseThrow().isAfter(begun));
    assertThat(line.periods(1).getAverage()).isLessThan(period * 1.005);
  }
}
