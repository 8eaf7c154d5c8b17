package drivebridge.gateway;

import static drivebridge.gateway.model.ReplacementStep.BEGIN;
import static drivebridge.gateway.model.ReplacementStep.CONNECT;
import static drivebridge.gateway.model.ReplacementStep.FIND;
import static drivebridge.gateway.model.ReplacementStep.FINISH;
import static drivebridge.gateway.model.ReplacementStep.GIVE_UP;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.ControlWord;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.ReplacementReport;
import drivebridge.gateway.model.ReplacementStep;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.snapshot.StartObstacle;
import drivebridge.testing.Traffic;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The gateway's steps of a replacement. The drive B at unit 2 is replaced, beside A. */
class ReplacementTest {

  private static final String LINE =
      "lines: [{name: L, %s, drives: [{name: A, unit: 1, %s}, {name: B, unit: 2}]}]";
  private static final String KEYPAD = "set 09.00 to 2 and 09.01 to 1 and 09.04 to 3.";
  private static final int RUN_SOURCE = 0x0201;
  private static final int ON_BUS_ERROR = 0x0902;
  private static final int BUS_TIMEOUT = 0x0903;

  private Rig rig;
  private SimulatedDrive neighbour;
  private SimulatedDrive fresh;

  @BeforeEach
  void plainLine() {
    line("port: sim", "family: VFD-E");
  }

  private void line(String keys, String neighbourKeys) {
    rig = Rig.of(LINE.formatted(keys, neighbourKeys)).settled();
    neighbour = rig.sim;
    fresh = rig.sims.get(1);
  }

  /** The old drive dies, the replacement begins, and the new one comes out of its box. */
  private void exchange() {
    fresh.power(false);
    rig.runUntil(() -> replaced().snapshot().link().lost());
    assertThat(take(BEGIN, "").status()).isEqualTo(Status.GOOD);
    fresh.unbox();
    rig.traffic.clear();
  }

  /** The old drive takes the first word of a recipe, whose put-back would write 77. */
  private void dieInARecipe() {
    fresh.setParameter(0x0109, 77);
    var recipe =
        replaced()
            .recipes()
            .write(rig.caller(), List.of("01.09", "01.10"), List.of(10.0, 2.0), Recipe.Kind.RECIPE);
    rig.runUntil(() -> fresh.parameter(0x0109) == 100);
    fresh.power(false);
    rig.result(recipe);
  }

  private ServedDrive replaced() {
    return rig.drives.get(1);
  }

  private ReplacementReport take(ReplacementStep step, String found) {
    return rig.result(replaced().replacement().take(rig.caller(), step, found));
  }

  private ReplacementReport connect() {
    ReplacementReport found = take(FIND, "");
    assertThat(found.status()).as(found.text()).isEqualTo(Status.GOOD);
    return take(CONNECT, found.text());
  }

  private void assertConnects() {
    ReplacementReport done = connect();
    assertThat(done.status()).as(done.text()).isEqualTo(Status.GOOD);
    assertThat(replaced().snapshot().identity().fits()).isTrue();
  }

  private void assertRefused(String... texts) {
    ReplacementReport found = take(FIND, "");
    assertThat(found.status()).isEqualTo(Status.INVALID_STATE);
    assertThat(found.text()).contains(texts);
    assertThat(rig.traffic.matching(Traffic::isWrite)).isEmpty();
  }

  private Status restore(List<String> codes, List<Double> values) {
    return rig.result(replaced().recipes().write(rig.caller(), codes, values, Recipe.Kind.RESTORE))
        .status();
  }

  private void runNeighbour() {
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.GOOD);
    rig.run(500);
  }

  private Status start() {
    return rig.status(
        replaced().processData().writeWord(rig.caller(), 0, ControlWord.run(false).bits()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"port: sim", "port: sim, baud: 19200, format: 8E1", "port: sim, baud: 4800"})
  void aNewDriveIsBroughtIntoItsPlaceBesideARunningNeighbourAtUnit1(String keys) {
    line(keys, "family: VFD-E");
    runNeighbour();
    Map<Integer, Integer> before = neighbour.parameters();
    exchange();

    assertConnects();

    assertThat(neighbour.foreignFrames()).isPositive();
    assertThat(neighbour.running()).isTrue();
    assertThat(neighbour.parameters()).isEqualTo(before);
    assertThat(rig.now().module().counters().of(Counter.TIMEOUTS)).isZero();
    assertThat(fresh.parameter(RUN_SOURCE)).isEqualTo(3);
  }

  @Test
  void anAdapterThatEchoesMakesNoDifference() {
    rig.wire.echo(true);
    rig.restart();
    rig.settled();
    exchange();

    assertConnects();
  }

  @Test
  void nothingStartsUntilTheEndEvenAfterACrash() {
    exchange();
    assertThat(take(FINISH, "").text()).contains("has not been connected");
    assertConnects();
    assertThat(start()).isEqualTo(Status.INVALID_STATE);
    rig.restart();
    rig.settled();

    assertThat(start()).isEqualTo(Status.INVALID_STATE);
    assertThat(replaced().snapshot().alarmCauses().startObstacle())
        .isEqualTo(StartObstacle.REPLACEMENT);
    assertThat(
            rig.result(
                    replaced()
                        .recipes()
                        .write(rig.caller(), List.of("01.09"), List.of(2.0), Recipe.Kind.RECIPE))
                .status())
        .isEqualTo(Status.INVALID_STATE);
    assertThat(take(FINISH, "").status()).isEqualTo(Status.INVALID_STATE);
    assertConnects();
    assertThat(restore(List.of(), List.of())).isEqualTo(Status.GOOD);
    assertThat(take(FINISH, "").status()).isEqualTo(Status.GOOD);
    assertThat(fresh.running()).isFalse();
    assertThat(start()).isEqualTo(Status.GOOD);
  }

  @Test
  void aNeighbourThatCouldStopGetsNoForeignFrameAndTheKeypadTakesOver() {
    runNeighbour();
    exchange();
    // The bridge has last read a harmless value.
    rig.run(3000);
    neighbour.setParameter(ON_BUS_ERROR, 1);

    assertRefused("A could stop or trip", KEYPAD);
    fresh.setParameter(0x0900, 2);
    fresh.setParameter(0x0904, 3);
    rig.run(4000);

    assertConnects();
    assertThat(neighbour.foreignFrames()).isZero();
    assertThat(neighbour.running()).isTrue();
  }

  @Test
  void aNeighbourThatStartsHalfWayEndsIt() {
    neighbour.turnTimeoutOn(5);
    exchange();
    var found = replaced().replacement().take(rig.caller(), FIND, "");
    rig.runUntil(() -> neighbour.foreignFrames() == 2);
    runNeighbour();

    assertThat(rig.result(found).text()).contains("A could stop or trip");
    assertThat(neighbour.running()).isTrue();
  }

  @Test
  void aNeighbourThatTripsAtRestOrObeysItsTerminalsIsSpared() {
    line("port: sim", "family: MS300");
    neighbour.setParameter(ON_BUS_ERROR, 1);
    exchange();
    rig.run(2000);
    assertRefused("A could stop or trip");
    assertThat(neighbour.foreignFrames()).isZero();

    plainLine();
    neighbour.setParameter(ON_BUS_ERROR, 1);
    neighbour.setParameter(RUN_SOURCE, 1);
    exchange();
    assertRefused("A could stop or trip");
    assertThat(neighbour.foreignFrames()).isZero();
  }

  @Test
  void aShortTimeOutIsNotStarved() {
    neighbour.setParameter(BUS_TIMEOUT, 4);
    exchange();

    assertRefused("A has a time-out that may be too short", KEYPAD);
    assertThat(neighbour.foreignFrames()).isZero();
  }

  @Test
  void aNeighbourThatIsSwitchedOffMayBeTheDriveThatAnswers() {
    exchange();
    neighbour.power(false);

    assertRefused("A does not answer", KEYPAD);
  }

  @Test
  void aNeighbourThatIsNoLongerConfiguredMayStillBeOnTheCable() {
    exchange();
    ServedDrive stays = replaced();
    rig.change(
        Rig.line("lines: [{name: L, port: sim, drives: [{name: B, unit: 2}]}]"),
        List.of(rig.drive));

    assertThat(rig.result(stays.replacement().take(rig.caller(), FIND, "")).text())
        .contains("Unit 1 is no longer configured", KEYPAD);
    assertThat(neighbour.foreignFrames()).isZero();
  }

  @Test
  void aNeighbourAtUnit1OnAsciiIsNotTakenForTheNewDrive() {
    line("port: sim, framing: ascii, format: 7N2", "family: VFD-E");
    exchange();

    assertRefused("A is unit 1 and speaks ASCII", "09.00 to 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp", "rtu+tcp"})
  void aDeviceServerIsNotBorrowed(String kind) {
    line("port: '" + kind + "://server:502'", "family: VFD-E");
    exchange();

    assertRefused("device server", KEYPAD);
    assertThat(neighbour.foreignFrames()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"1, two drives may have answered", "2, Two drives answer"})
  void twoNewDrivesAreRefused(int unit, String text) {
    exchange();
    var second = new SimulatedDrive(Families.VFD_E, 9, Rig.WIRE, rig.clock);
    rig.wire.connect(second);
    second.unbox();
    second.setParameter(0x0900, unit);

    assertRefused(text);
  }

  @Test
  void aNewDriveThatRunsIsLeftAlone() {
    exchange();
    String found = take(FIND, "").text();
    fresh.runTerminal(true);

    assertThat(take(CONNECT, found).text()).contains("is running");
    assertRefused("is running");
    assertThat(fresh.running()).isTrue();
  }

  @Test
  void anotherFamilyOrAnotherDriveThanWasShownGetsNoWrite() {
    exchange();
    String found = take(FIND, "").text();
    fresh.setParameter(0x0000, 6);
    assertThat(take(CONNECT, found).text()).contains("not what was agreed to");

    fresh.power(false);
    var other = new SimulatedDrive(Families.named("MS300"), 9, Rig.WIRE, rig.clock);
    rig.wire.connect(other);
    other.unbox();
    assertRefused("does not fit the family VFD-E", "MS300");
  }

  @Test
  void anotherModelNeedsAConfirmation() {
    exchange();
    fresh.setParameter(0x0000, 6);

    assertThat(connect().text()).contains("its model code is 6, and was 4", "drive confirm");
    rig.result(replaced().control().confirm(rig.caller(), false));
    assertConnects();
  }

  @Test
  void aLockedDriveIsLeftToTheKeypad() {
    exchange();
    fresh.setParameter(0x0002, 1);

    assertThat(connect().text()).contains("refuses a write to 09.00", KEYPAD);
  }

  @Test
  void aWriteWhoseReplyIsLostIsNotRepeated() {
    line("port: sim, baud: 19200", "family: VFD-E");
    exchange();
    rig.fail(3, Traffic::isWrite, LineFault.LOST_REPLY);

    assertConnects();
    assertThat(rig.traffic.matching(Traffic::isWrite)).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void afterACrashItGoesOnFromWhereTheDriveIs(int writes) {
    line("port: sim, baud: 19200", "family: VFD-E");
    exchange();
    var unused = replaced().replacement().take(rig.caller(), CONNECT, take(FIND, "").text());
    rig.runUntil(() -> rig.traffic.matching(Traffic::isWrite).size() == writes);
    rig.restart();
    rig.run(5000);

    assertConnects();
    assertThat(rig.traffic.matching(Traffic::isWrite)).hasSize(4);
  }

  @Test
  void nothingGoesOnOnceThePersonHasGone() {
    exchange();
    var done = replaced().replacement().take(rig.caller(), CONNECT, take(FIND, "").text());
    rig.runUntil(() -> !rig.traffic.matching(Traffic::isWrite).isEmpty());
    rig.controller.lose("its session has ended");

    assertThat(rig.result(done).status()).isEqualTo(Status.CANCELLED);
    rig.run(5000);
    assertThat(rig.traffic.matching(Traffic::isWrite)).hasSize(1);
  }

  @Test
  void theOldDrivesStopIsDoneAndItsPutBackIsNot() {
    rig.run(100);
    dieInARecipe();
    rig.result(replaced().control().stop(rig.caller()));
    assertThat(replaced().snapshot().alarmCauses().toPutBack()).isNotEmpty();
    exchange();

    assertConnects();
    assertThat(restore(List.of(), List.of())).isEqualTo(Status.GOOD);
    assertThat(take(FINISH, "").status()).isEqualTo(Status.GOOD);
    rig.run(5000);

    assertThat(fresh.parameter(0x0109)).isEqualTo(100);
    assertThat(start()).isEqualTo(Status.GOOD);
  }

  @Test
  void aRestoreThatIsCutOffOnTheNewDriveIsPutBackThoughItIsConnectedAgain() {
    exchange();
    assertConnects();
    var cutOff =
        replaced()
            .recipes()
            .write(rig.caller(), List.of("01.09", "01.10"), List.of(7.0, 2.0), Recipe.Kind.RESTORE);
    rig.runUntil(() -> fresh.parameter(0x0109) == 70);
    fresh.power(false);
    rig.result(cutOff);
    assertThat(take(BEGIN, "").status()).isEqualTo(Status.GOOD);
    fresh.power(true);
    rig.run(5000);

    assertConnects();

    assertThat(fresh.parameter(0x0109)).isEqualTo(100);
    assertThat(restore(List.of(), List.of())).isEqualTo(Status.GOOD);
  }

  @Test
  void aFullLineOfEightLendsItselfAndNoTimeOutRunsOut() {
    rig = new Rig(8, DriveSettings.OnLoss.STOP).settled();
    neighbour = rig.sim;
    fresh = rig.sims.get(1);
    rig.sims.forEach(each -> each.setParameter(BUS_TIMEOUT, 20));
    runNeighbour();
    exchange();

    assertConnects();
    assertThat(rig.periods(8).getMax()).isLessThan(1200);
  }

  @Test
  void aStopWaitsForOneFrameAtMost() {
    runNeighbour();
    exchange();
    var unused = replaced().replacement().take(rig.caller(), FIND, "");
    for (int frames = 1; frames < 6; frames++) {
      int now = frames;
      rig.runUntil(() -> neighbour.foreignFrames() == now);
      rig.traffic.clear();
      var stop = rig.drive.control().stop(rig.caller());

      assertThat(rig.status(stop)).isEqualTo(Status.GOOD);
      assertThat(rig.traffic.matching(any -> true).get(0).message()).matches(Traffic::isWrite);
    }
  }

  @Test
  void itNeedsAnEngineerADriveAtRestAndASoundDisk() {
    var operator = new Caller(rig.controller, Role.OPERATOR, rig.clock.nanos());
    assertThat(rig.result(replaced().replacement().take(operator, BEGIN, "")).status())
        .isEqualTo(Status.ACCESS_DENIED);
    assertThat(take(FIND, "").text()).contains("No replacement has begun");
    assertThat(start()).isEqualTo(Status.GOOD);
    assertThat(take(BEGIN, "").text()).contains("is running");
    rig.result(replaced().control().stop(rig.caller()));
    rig.run(15_000);
    rig.diskFails = true;

    assertThat(take(BEGIN, "").text()).contains("cannot write its journal");
    assertThat(take(GIVE_UP, "").status()).isEqualTo(Status.GOOD);
    assertThat(start()).isEqualTo(Status.GOOD);
  }

  @Test
  void finishNeedsAGoodRestoreSinceConnect() {
    exchange();
    assertConnects();
    assertThat(restore(List.of("01.09"), List.of(2.0))).isEqualTo(Status.GOOD);
    assertConnects();
    assertThat(take(FINISH, "").text()).contains("no restore");
    fresh.refuseWrites(3);
    assertThat(restore(List.of("01.09"), List.of(3.0))).isNotEqualTo(Status.GOOD);
    fresh.refuseWrites(0);
    assertThat(take(FINISH, "").text()).contains("no restore");
    assertThat(start()).isEqualTo(Status.INVALID_STATE);

    assertThat(restore(List.of(), List.of())).isEqualTo(Status.GOOD);
    assertThat(take(FINISH, "").status()).isEqualTo(Status.GOOD);
  }

  @Test
  void aRestoreThatARestartWouldPutBackIsNotGoodAndFinishesNothing() {
    exchange();
    assertConnects();
    int old = fresh.parameter(0x0109);
    var restore =
        replaced()
            .recipes()
            .write(rig.caller(), List.of("01.09"), List.of(2.0), Recipe.Kind.RESTORE);
    rig.runUntil(() -> fresh.parameter(0x0109) != old);
    rig.diskFails = true;

    assertThat(rig.result(restore).status()).isEqualTo(Status.TIMEOUT);
    assertThat(restore(List.of(), List.of())).isEqualTo(Status.TIMEOUT);
    assertThat(take(FINISH, "").status()).isEqualTo(Status.INVALID_STATE);

    rig.diskFails = false;
    rig.run(2500);
    assertThat(restore(List.of(), List.of())).isEqualTo(Status.GOOD);
    assertThat(take(FINISH, "").status()).isEqualTo(Status.GOOD);
    rig.restart();
    rig.settled();
    assertThat(fresh.parameter(0x0109)).isEqualTo(20);
  }

  @Test
  void aRestoreIsGoodOnADiskThatHasNeverTakenItsPutBack() {
    rig.diskFails = true;

    assertThat(restore(List.of("01.09"), List.of(2.0))).isEqualTo(Status.GOOD);
    rig.restart();
    rig.settled();
    assertThat(fresh.parameter(0x0109)).isEqualTo(20);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40, 80, 120, 160, 200, 300, 400, 600, 900})
  void aStepWhoseDriveIsRemovedIsAnsweredAndSendsNoMore(int afterMs) {
    exchange();
    String found = take(FIND, "").text();
    var step = replaced().replacement().take(rig.caller(), CONNECT, found);
    rig.run(afterMs);
    rig.change(
        Rig.line("lines: [{name: L, port: sim, drives: [{name: A, unit: 1, family: VFD-E}]}]"),
        List.of(replaced()));
    rig.traffic.clear();

    assertThat(rig.result(step).status()).isEqualTo(Status.SHUTTING_DOWN);
    rig.run(1000);
    assertThat(rig.traffic.writes()).isEmpty();
    assertThat(rig.lost()).isFalse();
  }

  @Test
  void givingUpSendsTheOldDrivesPutBackNowhere() {
    dieInARecipe();
    assertThat(replaced().snapshot().alarmCauses().toPutBack()).isNotEmpty();
    exchange();
    fresh.setParameter(0x0900, 2);
    fresh.setParameter(0x0904, 3);
    rig.run(5000);

    assertThat(take(GIVE_UP, "").status()).isEqualTo(Status.GOOD);
    rig.run(10_000);

    assertThat(replaced().snapshot().identity().fits()).isTrue();
    assertThat(fresh.parameter(0x0109)).isEqualTo(100);
    assertThat(replaced().snapshot().alarmCauses().toPutBack()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theBarFollowsTheDriveToAnotherUnit(boolean restart) {
    exchange();
    var moved =
        Rig.line(LINE.formatted("port: sim", "family: VFD-E").replace("unit: 2", "unit: 5"));
    if (restart) {
      var disk = rig.disk;
      rig = new Rig(moved);
      rig.disk = disk;
      rig.restart();
    } else {
      rig.change(moved, List.of(replaced()));
      fresh.setParameter(0x0900, 5);
      fresh.setParameter(0x0904, 3);
    }
    rig.settled();

    assertThat(start()).isEqualTo(Status.INVALID_STATE);
    assertThat(replaced().snapshot().alarmCauses().startObstacle())
        .isEqualTo(StartObstacle.REPLACEMENT);
    assertThat(take(GIVE_UP, "").status()).isEqualTo(Status.GOOD);
    rig.restart();
    rig.settled();
    assertThat(replaced().snapshot().alarmCauses().startObstacle())
        .isNotEqualTo(StartObstacle.REPLACEMENT);
  }

  @ParameterizedTest
  @EnumSource
  void anEngineerOfThatDriveAloneTakesNoStep(ReplacementStep step) {
    exchange();
    var limited =
        new Caller(
            rig.controller, new Rights(Role.ENGINEER, List.of("B"), List.of()), rig.clock.nanos());

    assertThat(rig.result(replaced().replacement().take(limited, step, "")).status())
        .isEqualTo(Status.ACCESS_DENIED);
    assertThat(neighbour.foreignFrames()).isZero();
  }
}
