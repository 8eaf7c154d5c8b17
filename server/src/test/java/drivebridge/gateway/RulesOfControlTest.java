package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.sim.LineFault;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveSettings.OnLoss;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.module.UserParameters;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.testing.LogCapture;
import drivebridge.testing.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test is named after its rule in docs/rules-of-control.md, and checks the wire. */
class RulesOfControlTest {
  private static final String STOP = "2000=0001";
  private static final String POLL = "read 2100x5";
  private static final String START = "2000=0012,1388";

  private final Rig rig = new Rig();

  /** The ways of writing 0x2000 as a raw word. */
  enum Way {
    STW,
    REGISTER,
    PKW,
    REMAPPED_WORD;

    CompletableFuture<Boolean> write(Rig rig, Caller caller, int word) {
      return switch (this) {
        case STW -> rig.drive.processData().writeWord(caller, 0, word).thenApply(Outcome::isGood);
        case REGISTER ->
            rig.drive.pkw().writeRegister(caller, 0x2000, word).thenApply(Outcome::isGood);
        case REMAPPED_WORD ->
            rig.drive.processData().writeWord(caller, 3, word).thenApply(Outcome::isGood);
        case PKW ->
            rig.drive
                .pkw()
                .exchange(caller, new Pkw(0x20C0, 0x2000, 0, word))
                .thenApply(r -> r.value() != null && r.value().id() == 1);
      };
    }
  }

  @Test
  void rule1StartingReconnectingAndStoppingWriteNothing() {
    rig.sim.runFromTerminals();
    rig.run(3000);
    rig.plugged = false;
    rig.run(3000);
    rig.plugged = true;
    rig.run(15_000);

    assertThat(rig.line.shutDown()).isTrue();
    assertThat(rig.traffic.requests()).contains("read 2100x5");
    assertThat(rig.traffic.writes()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void rule2EveryWayToTheControlWordPassesTheRules(Way way) {
    rig.settled()
        .map(List.of(0x2000, 0x2001, 0, 0x2000), UserParameters.DEFAULTS.dataOutput(), 1, 4, 2);
    assertThat(rig.result(way.write(rig, new Caller(rig.controller, Role.OBSERVER, 0), 0x12)))
        .isFalse();

    var overtaken = way.write(rig, rig.caller(), 0x12);
    assertThat(rig.result(way.write(rig, rig.caller(), 0x01))).isTrue();
    assertThat(rig.result(overtaken)).isFalse();
    assertThat(rig.traffic.writes()).containsExactly(STOP);

    assertThat(rig.result(way.write(rig, rig.caller(), 0x12))).isTrue();
    rig.controller.lose("gone");
    rig.run(200);
    assertThat(rig.traffic.writes()).containsExactly(STOP, "2000=0012", STOP);
  }

  @Test
  void rule2AParameterNeedsTheEngineerByEveryWay() {
    rig.settled()
        .map(List.of(0x2000, 0x2001, 0x0109, 0), UserParameters.DEFAULTS.dataOutput(), 1, 3, 2);
    Caller operator = new Caller(rig.controller, Role.OPERATOR, 0);

    assertThat(
            List.of(
                rig.status(rig.drive.processData().writeWord(operator, 2, 50)),
                rig.status(rig.drive.pkw().writeRegister(operator, 0x0109, 50)),
                rig.status(
                    rig.drive.parameters().writeParameter(operator, Rig.parameter(0x0109), 5)),
                rig.result(rig.drive.pkw().exchange(operator, new Pkw(0x2109, 0, 0, 50))).status(),
                rig.status(
                    rig.drive.processData().setUserParameters(operator, UserParameters.DEFAULTS))))
        .containsOnly(Status.ACCESS_DENIED);
    assertThat(rig.traffic.writes()).isEmpty();
  }

  @Test
  void rule3AStartWhoseReplyIsLostTimesOutIsNotRepeatedAndIsWatched() {
    rig.settled().fail(1, Traffic::isWrite, LineFault.LOST_REPLY);

    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.TIMEOUT);
    rig.run(2000);
    assertThat(rig.traffic.writes()).containsExactly(START);
    assertThat(rig.now().wordToDrive(0).value()).isZero();

    rig.controller.lose("gone");
    rig.run(200);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void rule3CommandsThatTheDriveWouldIgnoreAreRefusedButAStopIsSent() {
    rig.sim.setParameter(0x0201, 1);
    rig.settled();

    assertThat(rig.status(rig.drive.control().setpoint(rig.caller(), 10))).isEqualTo(Status.GOOD);
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.INVALID_STATE);
    assertThat(rig.status(rig.drive.control().run(rig.caller(), false)))
        .isEqualTo(Status.INVALID_STATE);
    assertThat(rig.status(rig.drive.control().jog(rig.caller(), false)))
        .isEqualTo(Status.INVALID_STATE);
    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.INVALID_STATE);
    assertThat(rig.traffic.writes()).containsExactly("2001=03E8", STOP);
  }

  @Test
  void rule3AFrequencyIsRefusedAsSoonAsItNoLongerComesFromTheBus() {
    rig.settled().result(rig.drive.pkw().writeRegister(rig.caller(), 0x0200, 1));

    assertThat(rig.status(rig.drive.control().setpoint(rig.caller(), 10)))
        .isEqualTo(Status.INVALID_STATE);
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 10, false)))
        .isEqualTo(Status.INVALID_STATE);
    assertThat(rig.status(rig.drive.control().jog(rig.caller(), true))).isEqualTo(Status.GOOD);
    assertThat(rig.traffic.writes()).containsExactly("0200=0001", "2000=0023");
  }

  @Test
  void rule3AFaultedDriveIsNotStarted() {
    rig.settled().result(rig.drive.control().tripExternalFault(rig.caller()));

    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.INVALID_STATE);
    assertThat(rig.traffic.writes()).containsExactly("2002=0001");
  }

  @Test
  void rule3AStartWhoseFrequencyTheDriveRefusesIsUndone() {
    rig.settled().sim.setParameter(0x0100, 5000);

    assertThat(rig.status(rig.drive.control().start(rig.caller(), 55, false)))
        .isEqualTo(Status.OUT_OF_RANGE);
    rig.run(100);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void rule4ACommandForALostDriveIsRefusedAndNotKept() {
    rig.settled().cutCable();
    rig.runUntil(rig::lost);

    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.NO_COMMUNICATION);
    assertThat(rig.status(rig.drive.control().resetFault(rig.caller())))
        .isEqualTo(Status.NO_COMMUNICATION);
    rig.mend();
    rig.run(2000);
    assertThat(rig.lost()).isFalse();
    assertThat(rig.traffic.writes()).isEmpty();
  }

  @Test
  void rule4NoStartIsReplayedAfterAPowerCycleOrARestart() {
    rig.running().sim.power(false);
    rig.run(1000);
    rig.sim.power(true);
    rig.run(2000);
    rig.restart();
    rig.run(2000);

    assertThat(rig.traffic.writes()).containsExactly(STOP);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void rule4AResetSendsStopFirstAndNoStartFollowsIt() {
    rig.running().sim.trip(1);
    rig.run(100);

    var reset = rig.drive.pkw().writeRegister(rig.caller(), 0x2002, 2);
    var behind = rig.drive.processData().writeWord(rig.caller(), 0, 0x12);
    assertThat(rig.status(reset)).isEqualTo(Status.GOOD);
    assertThat(rig.status(behind)).isEqualTo(Status.INVALID_STATE);
    rig.run(3000);
    assertThat(rig.traffic.writes()).containsExactly(STOP, "2002=0002");
    assertThat(rig.now().fault().value()).isZero();
  }

  @Test
  void rule4AResetIsDroppedIfItsStopIsNotAcknowledged() {
    rig.running().sim.trip(1);
    rig.fail(3, Traffic::isWrite, LineFault.LOST_REQUEST);

    assertThat(rig.status(rig.drive.control().resetFault(rig.caller()))).isEqualTo(Status.TIMEOUT);
    rig.run(2000);
    assertThat(rig.traffic.writes()).containsOnly(STOP);
  }

  @Test
  void rule4ACommandThatHasWaitedTooLongIsRefusedUnlessItIsATrip() {
    rig.settled();
    IntStream.range(0, 40).forEach(hertz -> rig.drive.control().setpoint(rig.caller(), hertz));
    var start = rig.drive.control().start(rig.caller(), 50, false);

    assertThat(rig.status(rig.drive.control().tripExternalFault(rig.caller())))
        .isEqualTo(Status.GOOD);
    assertThat(rig.status(start)).isEqualTo(Status.BUSY);
    assertThat(rig.traffic.writes()).hasSizeBetween(20, 30).doesNotContain(START);
  }

  @Test
  void rule4AStartAtTheEndOfALongRequestIsRefused() {
    Caller early = rig.settled().caller();
    rig.run(5100);

    assertThat(rig.status(rig.drive.control().start(early, 50, false))).isEqualTo(Status.BUSY);
  }

  @ParameterizedTest
  @CsvSource({"4, false, true", "4, true, false", "6, false, false"})
  void rule5ARefusedStopIsGivenUpOnlyForAMotorKnownToBeAtRest(
      int code, boolean justStarted, boolean givenUp) {
    rig.settled();
    if (justStarted) {
      rig.result(rig.drive.control().start(rig.caller(), 50, false));
    }
    rig.sim.refuseWrites(code);
    assertThat(rig.result(rig.drive.control().stop(rig.caller())).isGood()).isFalse();

    rig.sim.refuseWrites(0);
    rig.traffic.clear();
    rig.run(1000);
    assertThat(rig.traffic.writes()).hasSize(givenUp ? 0 : 1);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void rule5AKeptStopReachesItsDriveThoughOthersStayDead() {
    Rig many = new Rig(6, OnLoss.STOP).settled();
    ServedDrive last = many.drives.get(5);
    many.result(last.control().start(many.caller(), 50, false));
    many.wire.inject(message -> message.at(0) > 1 ? LineFault.LOST_REQUEST : LineFault.NONE);
    many.run(10_000);
    many.result(last.control().stop(many.caller()));
    many.wire.inject(
        message ->
            message.at(0) > 1 && message.at(0) < 5 ? LineFault.LOST_REQUEST : LineFault.NONE);

    many.run(4500);
    assertThat(many.sims.get(5).running()).isFalse();
    many.run(10_000);
    assertThat(many.drives.get(4).snapshot().status().status()).isEqualTo(Status.GOOD);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void rule5AStopThatIsRepeatedWithoutAPauseDoesNotBlindTheLine(boolean dead) {
    Rig two = new Rig(2, OnLoss.STOP).settled();
    two.sim.power(!dead);
    List<CompletableFuture<Outcome>> stops = new ArrayList<>();
    IntStream.range(0, 1000)
        .forEach(
            i ->
                two.clock.after(
                    millis(20L * i), () -> stops.add(two.drive.control().stop(two.caller()))));
    two.run(21_000);

    assertThat(two.lost()).isEqualTo(dead);
    assertThat(two.periods(2).getMax()).isLessThan(1000);
    assertThat(two.periods(2).getAverage()).isLessThan(200);
    assertThat(stops).hasSize(1000).allMatch(stop -> stop.isDone() && stop.join().isGood() != dead);
  }

  @Test
  void rule7AStopThatTheDriveIgnoresDoesNotEndTheWatch() {
    rig.running().sim.setParameter(0x0201, 1);
    rig.run(200);
    rig.result(rig.drive.control().stop(rig.caller()));
    rig.sim.setParameter(0x0201, 3);
    rig.controller.lose("gone");
    rig.run(200);

    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void rule7AStartThatMayNotHaveArrivedDoesNotRelieveTheFirstController() {
    rig.running().fail(1, Traffic::isWrite, LineFault.LOST_REQUEST);
    rig.result(
        rig.drive
            .control()
            .start(
                new Caller(new Controller("second", "test"), Role.OPERATOR, rig.clock.nanos()),
                20,
                false));
    rig.controller.lose("gone");
    rig.run(200);

    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void rule4ARunNeedsASetpointAndSendsItAgain() {
    rig.settled();
    assertThat(rig.status(rig.drive.control().run(rig.caller(), true)))
        .isEqualTo(Status.INVALID_STATE);

    rig.result(rig.drive.control().setpoint(rig.caller(), 50));
    assertThat(rig.status(rig.drive.control().run(rig.caller(), true))).isEqualTo(Status.GOOD);
    assertThat(rig.traffic.writes()).containsExactly("2001=1388", "2000=0022,1388");
  }

  @Test
  void rule5AStopGoesAheadOfFullQueuesAndCancelsQueuedRuns() {
    rig.running();
    var start = rig.drive.control().start(rig.caller(), 20, true);
    var setpoints =
        IntStream.range(0, 100)
            .mapToObj(i -> rig.drive.control().setpoint(rig.caller(), 1))
            .toList();
    var reads =
        IntStream.range(0, 300)
            .mapToObj(i -> rig.drive.pkw().readRegister(rig.caller(), 0x0100))
            .toList();

    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.GOOD);
    assertThat(rig.traffic.requests()).containsExactly(STOP, POLL);
    assertThat(rig.status(start)).isEqualTo(Status.CANCELLED);
    assertThat(rig.status(setpoints.get(99))).isEqualTo(Status.BUSY);
    assertThat(rig.status(reads.get(299))).isEqualTo(Status.BUSY);
    assertThat(rig.status(setpoints.get(0))).isEqualTo(Status.GOOD);
  }

  @Test
  void rule5AStopWaitsForNoMoreThanTheTransactionUnderWay() {
    rig.settled();
    for (int offset = 0; offset < 140; offset += 3) {
      IntStream.range(0, 4).forEach(i -> rig.drive.pkw().readRegister(rig.caller(), 0x0100));
      long askedAt = rig.clock.nanos() + millis(offset);
      rig.clock.after(millis(offset), () -> rig.drive.control().stop(rig.caller()));
      rig.traffic.clear();
      rig.run(500);

      assertThat(rig.traffic.matching(Traffic::isWrite).get(0).start() - askedAt)
          .isBetween(0L, millis(47));
    }
  }

  @Test
  void rule5AStartThatWasAskedForBeforeAStopCannotFollowIt() {
    Caller slow = rig.settled().caller();
    rig.run(10);
    rig.result(rig.drive.control().stop(rig.caller()));

    assertThat(rig.status(rig.drive.control().start(slow, 50, false))).isEqualTo(Status.CANCELLED);
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.GOOD);
  }

  @Test
  void rule5AStopIsTriedThreeTimesAtOnceAndThenFollowsEachProbe() {
    rig.running().cutCable();

    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.TIMEOUT);
    assertThat(rig.traffic.requests()).containsExactly(STOP, STOP, STOP);
    rig.runUntil(rig::lost);
    rig.traffic.clear();
    rig.run(5000);
    assertThat(String.join(";", rig.traffic.requests()))
        .matches("(read 2100(x5)?;2000=0001;?){10,}(read 2100)?");
    rig.mend();
    rig.traffic.clear();
    rig.run(2000);
    assertThat(rig.traffic.requests().subList(0, 3)).contains(STOP);
    assertThat(rig.traffic.writes()).containsOnlyOnce(STOP);
    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.lost()).isFalse();
  }

  @Test
  void rule5AKeptStopBarsStartsAndIsRepeatedWithoutItsToggle() {
    rig.running().fail(5, Traffic::isWrite, LineFault.LOST_REQUEST);

    assertThat(rig.status(rig.drive.processData().writeWord(rig.caller(), 0, 0x31)))
        .isEqualTo(Status.TIMEOUT);
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.INVALID_STATE);
    rig.run(3000);
    assertThat(rig.traffic.writes()).containsExactly("2000=0031", STOP, STOP, STOP, STOP, STOP);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void rule5ADeadDrivesStopDoesNotHoldUpItsNeighbours() {
    Rig two = new Rig(2, OnLoss.STOP).settled();
    two.sim.power(false);
    two.runUntil(two::lost);
    two.traffic.clear();

    two.drive.control().stop(two.caller());
    two.result(two.drives.get(1).control().stop(two.caller()));
    assertThat(two.traffic.all()).extracting(exchange -> exchange.message().at(0)).startsWith(2);
  }

  @Test
  void rule6And7AnyOperatorMayCommandAndTheLastRunIsWatched() {
    Controller second = new Controller("second", "test");
    rig.running()
        .result(
            rig.drive.control().jog(new Caller(second, Role.OPERATOR, rig.clock.nanos()), false));
    assertThat(rig.now().module().controller()).isEqualTo("second (test)");

    rig.controller.lose("gone");
    rig.run(1000);
    assertThat(rig.sim.running()).isTrue();

    second.lose("gone");
    rig.run(1000);
    assertThat(rig.traffic.writes()).containsExactly("2000=0013", STOP);
    assertThat(rig.now().module().controller()).isEmpty();
  }

  @Test
  void rule7OneWhoOnlyWroteASetpointOrHasStoppedIsNotWatched() {
    rig.running().result(rig.drive.control().stop(rig.caller()));
    rig.result(rig.drive.control().setpoint(rig.caller(), 10));
    rig.controller.lose("gone");
    rig.run(1000);

    assertThat(rig.traffic.writes()).containsExactly(STOP, "2001=03E8");
  }

  @Test
  void rule7AQueuedStartDiesWithItsSender() {
    var start = rig.settled().drive.control().start(rig.caller(), 50, false);
    rig.controller.lose("gone");

    assertThat(rig.status(start)).isEqualTo(Status.CANCELLED);
    assertThat(rig.traffic.writes()).isEmpty();
  }

  @Test
  void rule7And8ContinueLeavesTheMotorRunning() {
    Rig fan = new Rig(1, OnLoss.CONTINUE).running();
    fan.controller.lose("gone");
    fan.run(1000);
    fan.result(
        fan.drive
            .control()
            .start(
                new Caller(new Controller("next", "test"), Role.OPERATOR, fan.clock.nanos()),
                50,
                false));

    assertThat(fan.line.shutDown()).isTrue();
    assertThat(fan.traffic.writes()).containsExactly(START);
  }

  @Test
  void rule8ShuttingDownStopsTheMotorAndRefusesTheRest() {
    var queued = rig.running().drive.control().setpoint(rig.caller(), 10);

    assertThat(rig.line.shutDown()).isTrue();
    assertThat(rig.traffic.requests()).containsExactly(STOP, POLL);
    assertThat(rig.status(queued)).isEqualTo(Status.SHUTTING_DOWN);
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.SHUTTING_DOWN);
  }

  @Test
  void rule8AStopThatCannotBeDeliveredIsReported() {
    rig.running().cutCable();
    try (var log = new LogCapture()) {
      assertThat(rig.line.shutDown()).isFalse();
      assertThat(log.warnings()).anyMatch(line -> line.contains("Drive1 could not be stopped"));
    }
  }

  @Test
  void rule8APortThatHasJustComeBackIsOpenedForTheStop() {
    rig.running().plugged = false;
    rig.run(5000);
    rig.plugged = true;

    assertThat(rig.line.shutDown()).isTrue();
    assertThat(rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "3, 0, false",
    "1, 0, false",
    "0, 20, false",
    "3, 20, false",
    "1, 20, true",
    "2, 20, true"
  })
  void rule8WithoutTheDrivesOwnTimeoutAStartIsRefused(int reaction, int timeout, boolean armed) {
    Rig rig =
        Rig.of("lines: [{name: L, port: sim, drives: [{name: D, requireDriveTimeout: true}]}]");
    rig.sim.setParameter(0x0902, reaction);
    rig.sim.setParameter(0x0903, timeout);
    try (var log = new LogCapture()) {
      rig.run(30_000);

      assertThat(rig.now().module().watchdogArmed()).isEqualTo(armed);
      assertThat(log.warnings())
          .hasSize(armed ? 0 : 1)
          .allMatch(line -> line.contains("09.03") && line.contains("09.02"));
    }
    assertThat(
            List.of(
                rig.status(rig.drive.control().start(rig.caller(), 30, false)),
                rig.status(rig.drive.control().jog(rig.caller(), false)),
                rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x2000, 0x12))))
        .containsOnly(armed ? Status.GOOD : Status.CONFIGURATION_ERROR);
    assertThat(rig.sim.running()).isEqualTo(armed);

    rig.sim.turnTimeoutOn(2);

    assertThat(rig.status(rig.drive.control().start(rig.caller(), 30, false)))
        .isEqualTo(Status.GOOD);
  }

  @Test
  void rule10AWriteOfTheSameValueIsSkippedAfterAFreshRead() {
    rig.settled();
    assertThat(
            rig.status(
                rig.drive.parameters().writeParameter(rig.caller(), Rig.parameter(0x0100), 60)))
        .isEqualTo(Status.GOOD);
    assertThat(rig.traffic.writes()).isEmpty();

    rig.sim.setParameter(0x0100, 5000);
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), 0x0100, 6000));
    assertThat(rig.traffic.writes()).containsExactly("0100=1770");
    assertThat(rig.now().module().counters().of(Counter.PARAMETER_WRITES)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x0002, 0x0008, 0x0009})
  void rule10AParameterThatActsIsAlwaysWritten(int address) {
    rig.settled().result(rig.drive.pkw().writeRegister(rig.caller(), address, 0));

    assertThat(rig.traffic.writes()).containsExactly("%04X=0000".formatted(address));
  }
}
