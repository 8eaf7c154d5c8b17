package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Parameter;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.module.UserParameters;
import drivebridge.testing.Traffic;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A stop is called done only when it is, and no motor is stopped without a cause. */
class StopsTest {
  private static final String STOP = "2000=0001";
  private static final int RUN_SOURCE = 0x0201;
  private static final int ON_BUS_ERROR = 0x0902;

  private final Rig rig = new Rig();
  private final List<String> trail = new ArrayList<>();

  @BeforeEach
  void audit() {
    rig.drive.audit(done -> trail.add(done.action() + " " + done.status()));
  }

  private Caller as(Role role) {
    return new Caller(rig.controller, role, rig.clock.nanos());
  }

  private void assertStoppedOnceTheBusHasTheDriveBack() {
    rig.run(3000);
    assertThat(rig.sim.running()).isTrue();
    rig.sim.setParameter(RUN_SOURCE, 3);
    rig.run(500);
    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.traffic.writes()).containsExactly(STOP, STOP);
    assertThat(trail).endsWith("KeptStop GOOD");
  }

  @ParameterizedTest
  @EnumSource
  void rule3ARawStopThatIsIgnoredIsNotGoodAndIsSentAgain(RulesOfControlTest.Way way) {
    rig.settled()
        .map(List.of(0x2000, 0x2001, 0, 0x2000), UserParameters.DEFAULTS.dataOutput(), 1, 4, 2);
    rig.running().sim.setParameter(RUN_SOURCE, 1);

    assertThat(rig.result(way.write(rig, rig.caller(), 0x01))).isFalse();
    assertStoppedOnceTheBusHasTheDriveBack();
  }

  @Test
  void rule3AStopIsNotGoodIfTheRunSourceMovedSinceTheLastPoll() {
    rig.running().sim.setParameter(RUN_SOURCE, 1);

    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.INVALID_STATE);
    assertThat(trail).endsWith("Control.Stop INVALID_STATE");
    assertStoppedOnceTheBusHasTheDriveBack();
  }

  @Test
  void rule7AStopOnLossThatIsIgnoredIsAuditedSoAndSentAgain() {
    rig.running().sim.setParameter(RUN_SOURCE, 1);
    rig.run(500);
    rig.controller.lose("gone");
    rig.run(500);

    assertThat(trail).endsWith("StopOnLoss INVALID_STATE");
    assertStoppedOnceTheBusHasTheDriveBack();
  }

  @Test
  void rule8AShutdownWhoseStopIsIgnoredFails() {
    rig.running().sim.setParameter(RUN_SOURCE, 1);

    assertThat(rig.line.shutDown()).isFalse();
    assertThat(trail).endsWith("StopOnLoss INVALID_STATE");
  }

  @Test
  void rule5AnIgnoredStopEndsWithTheRunThatItWasFor() {
    rig.running().sim.setParameter(RUN_SOURCE, 1);
    rig.result(rig.drive.control().stop(rig.caller()));
    rig.sim.pressStop();
    rig.run(500);
    rig.sim.runFromTerminals();
    rig.run(500);
    rig.sim.setParameter(RUN_SOURCE, 3);
    rig.run(2000);

    assertThat(rig.traffic.writes()).containsExactly(STOP);
  }

  @ParameterizedTest
  @CsvSource({
    "tcp://server, ACKNOWLEDGE",
    "tcp://server, GATEWAY_TIMEOUT",
    "rtu+tcp://server:1, ACKNOWLEDGE",
    "rtu+tcp://server:1, GATEWAY_TIMEOUT"
  })
  void rule3AStartThatAGatewayAnswersWithoutKnowingIsWatched(String port, LineFault fault) {
    Rig behind =
        Rig.of("lines: [{name: L, port: '%s', drives: [{name: D}]}]".formatted(port)).settled();
    behind.fail(1, Traffic::isWrite, fault);

    assertThat(behind.status(behind.drive.control().start(behind.caller(), 50, false)))
        .isEqualTo(Status.TIMEOUT);
    behind.run(1000);
    assertThat(behind.sim.running()).isTrue();
    behind.controller.lose("gone");
    behind.run(500);
    assertThat(behind.sim.running()).isFalse();
  }

  @Test
  void rule5APortThatHangsInAProbeDoesNotPutTheNextOneOff() {
    Rig two =
        Rig.of("lines: [{name: L, port: sim, drives: [{name: A}, {name: B, unit: 2}]}]").settled();
    two.sims.get(1).power(false);
    two.run(2000);
    two.wire.inject(
        request -> {
          two.hangsUntil =
              request.at(0) == 2 && two.hangsUntil == 0
                  ? two.clock.nanos() + millis(4000)
                  : two.hangsUntil;
          return LineFault.NONE;
        });
    two.runUntil(() -> two.hangsUntil > 0);

    two.sims.get(1).power(true);
    two.run(4500);

    assertThat(two.drives.get(1).snapshot().link().lost()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"method", "register", "pkw"})
  void rule4AResetWithoutAFaultLeavesARunningMotorToItsController(String way) {
    rig.running();
    Caller other = new Caller(new Controller("other", "test"), Role.OPERATOR, rig.clock.nanos());

    boolean good =
        switch (way) {
          case "method" -> rig.result(rig.drive.control().resetFault(other)).isGood();
          case "register" -> rig.result(rig.drive.pkw().writeRegister(other, 0x2002, 2)).isGood();
          default ->
              rig.result(rig.drive.pkw().exchange(other, new Pkw(0x20C2, 0x2000, 0, 2)))
                      .value()
                      .id()
                  == 1;
        };
    rig.run(2000);

    assertThat(good).isTrue();
    assertThat(rig.traffic.writes()).isEmpty();
    assertThat(rig.now().module().controller()).isEqualTo("operator (test)");
  }

  @Test
  void rule4AResetSeesAFaultThatNoPollHasShownYet() {
    rig.running().sim.trip(1);

    assertThat(rig.status(rig.drive.control().resetFault(rig.caller()))).isEqualTo(Status.GOOD);
    assertThat(rig.traffic.writes()).containsExactly(STOP, "2002=0002");
  }

  @Test
  void rule4TheControlWordLosesItsRunBitsWhenThatRunHasEnded() {
    rig.running().run(1000);
    assertThat(rig.now().wordToDrive(0).value()).isEqualTo(0x12);
    rig.sim.pressStop();
    rig.run(200);

    assertThat(rig.now().wordToDrive(0).value()).isEqualTo(0x10);
    assertThat(rig.status(rig.drive.processData().writeWord(rig.caller(), 0, 0x10)))
        .isEqualTo(Status.GOOD);
    assertThat(rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatTheDriveWouldRefuseIsKeptFromItWhileThatStopsItsMotor(boolean setJustNow) {
    rig.sim.setParameter(ON_BUS_ERROR, setJustNow ? 0 : 1);
    rig.running().sim.setParameter(ON_BUS_ERROR, 1);
    Parameter top = Rig.parameter(0x0100);

    assertThat(
            List.of(
                rig.status(rig.drive.pkw().readRegister(as(Role.OBSERVER), 0x0E00)),
                rig.status(rig.drive.parameters().writeParameter(rig.caller(), top, 55)),
                rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x0100, 5500)),
                rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x0E00, 1)),
                rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x0001, 1))))
        .containsOnly(Status.INVALID_STATE);
    assertThat(rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x0109, 0)))
        .isEqualTo(Status.OUT_OF_RANGE);
    assertThat(rig.traffic.writes()).isEmpty();

    assertThat(rig.status(rig.drive.pkw().readRegister(as(Role.OBSERVER), 0x0109)))
        .isEqualTo(Status.GOOD);
    assertThat(rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x0109, 55)))
        .isEqualTo(Status.GOOD);
    assertThat(rig.sim.running()).isTrue();
  }

  @Test
  void norIsItTriedIfTheDrivesReactionCannotBeRead() {
    rig.running().sim.setParameter(ON_BUS_ERROR, 1);
    rig.fail(9, message -> Traffic.describe(message).equals("read 0902"), LineFault.ACKNOWLEDGE);

    assertThat(rig.status(rig.drive.pkw().readRegister(as(Role.OBSERVER), 0x0E00)))
        .isEqualTo(Status.NO_COMMUNICATION);
    assertThat(rig.sim.running()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"0, true", "1, false"})
  void otherwiseAnObserverMayTryAnyAddress(int reaction, boolean running) {
    rig.sim.setParameter(ON_BUS_ERROR, reaction);
    (running ? rig.running() : rig.settled()).run(500);

    assertThat(rig.status(rig.drive.pkw().readRegister(as(Role.OBSERVER), 0x0E00)))
        .isEqualTo(Status.NOT_FOUND);
    assertThat(rig.sim.running()).isEqualTo(running);
  }

  @ParameterizedTest
  @ValueSource(ints = {0x0002, 0x0009})
  void norIsAParameterWrittenToADriveThatIsLocked(int lock) {
    rig.running().run(2500);
    rig.sim.setParameter(ON_BUS_ERROR, 1);
    rig.sim.setParameter(lock, 1);

    assertThat(rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x0109, 55)))
        .isEqualTo(Status.INVALID_STATE);
    assertThat(rig.sim.running()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"keypad", "trip", "replaced"})
  void rule7WhoeverGaveARunThatHasEndedIsNotNamedButStillWatched(String how) {
    rig.running();
    switch (how) {
      case "keypad" -> rig.sim.pressStop();
      case "trip" -> rig.sim.trip(1);
      default -> {
        rig.sim.power(false);
        rig.run(1000);
        assertThat(rig.now().module().controller()).isEqualTo("operator (test)");
        rig.sim.power(true);
      }
    }
    rig.settled();
    assertThat(rig.now().module().controller()).isEmpty();

    rig.controller.lose("gone");
    rig.run(200);
    assertThat(rig.traffic.writes()).containsExactly(STOP);
    assertThat(rig.now().alarmCauses().lastLoss()).isNull();
  }

  @Test
  void rule7ARunFromTheTerminalsIsNotTheLastStartersToLose() {
    rig.running().sim.pressStop();
    rig.settled().sim.runFromTerminals();
    rig.settled().controller.lose("gone");
    rig.run(500);

    assertThat(rig.traffic.writes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"false, INVALID_STATE", "true, GOOD"})
  void rule4ADriveThatRunsFromItsTerminalsIsResetOnlyIfItsKeyAllowsIt(boolean key, Status result) {
    Rig own =
        Rig.of(
            "lines: [{name: L, port: sim, drives: [{name: D, resetMayRestart: %b}]}]"
                .formatted(key));
    own.sim.runFromTerminals();
    own.settled().sim.trip(1);
    own.run(200);

    assertThat(own.status(own.drive.control().resetFault(own.caller()))).isEqualTo(result);
    assertThat(own.status(own.drive.pkw().writeRegister(own.caller(), 0x2002, 2)))
        .isEqualTo(Status.INVALID_STATE);
    assertThat(own.sim.running()).isEqualTo(key);
  }

  @Test
  void rule5ARefusedStopIsNotGivenUpOnAnOldPoll() {
    rig.settled().sim.runFromTerminals();
    rig.sim.refuseWrites(4);
    rig.result(rig.drive.control().stop(rig.caller()));
    rig.sim.refuseWrites(0);
    rig.sim.setParameter(RUN_SOURCE, 3);
    rig.run(1000);

    assertThat(rig.sim.running()).isFalse();
  }
}
