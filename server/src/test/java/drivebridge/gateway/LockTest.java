package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockTest {
  private static final String STOP = "2000=0001";

  private final Rig rig = new Rig().settled();
  private final DriveLock lock = rig.drive.lock();
  private final Controller second = new Controller("second", "test");

  private Caller other() {
    return new Caller(second, Role.ENGINEER, rig.clock.nanos());
  }

  private boolean runsAfterLosing(Controller controller) {
    controller.lose("gone");
    rig.run(500);
    return rig.sim.running();
  }

  @Test
  void rule5And6OthersMayReadAndStopAndNothingElse() {
    assertThat(rig.status(lock.take(rig.caller(), ""))).isEqualTo(Status.GOOD);

    assertThat(
            List.of(
                rig.drive.control().start(other(), 10, false),
                rig.drive.control().resetFault(other()),
                rig.drive.processData().writeWord(other(), 1, 100),
                rig.drive.pkw().writeRegister(other(), 0x0109, 50),
                rig.drive.parameters().writeParameter(other(), Rig.parameter(0x0009), 1),
                rig.drive.processData().setUserParameters(other(), UserParameters.DEFAULTS),
                lock.take(other(), ""),
                lock.renew(other()),
                lock.exit(other())))
        .allMatch(request -> rig.status(request) == Status.LOCKED);
    assertThat(rig.status(rig.drive.pkw().readRegister(rig.caller(), 0x0109)))
        .isEqualTo(Status.GOOD);
    assertThat(rig.status(rig.drive.processData().writeWord(other(), 0, 0x21)))
        .isEqualTo(Status.GOOD);
    assertThat(rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x0109, 50)))
        .isEqualTo(Status.GOOD);
    assertThat(rig.traffic.writes()).containsExactly(STOP, "0109=0032");
  }

  @Test
  void rule6WhatOthersQueuedBeforeTheLockIsRefusedToo() {
    var start = rig.drive.control().start(other(), 10, false);
    var write = rig.drive.pkw().writeRegister(other(), 0x0109, 50);
    lock.take(rig.caller(), "");

    assertThat(List.of(rig.status(start), rig.status(write))).containsOnly(Status.LOCKED);
    assertThat(rig.traffic.writes()).isEmpty();
  }

  @Test
  void rule7TheHolderIsWatchedInPlaceOfWhoeverStartedTheMotor() {
    rig.running().result(lock.take(other(), ""));

    assertThat(runsAfterLosing(rig.controller)).isTrue();
    assertThat(runsAfterLosing(second)).isFalse();
    assertThat(rig.now().module().lockHolder()).isNull();
  }

  @Test
  void rule7ExitLockIsAHandOff() {
    rig.result(lock.take(rig.caller(), ""));
    rig.running().result(lock.exit(rig.caller()));

    assertThat(runsAfterLosing(rig.controller)).isTrue();
    assertThat(rig.status(lock.exit(other()))).isEqualTo(Status.INVALID_STATE);
  }

  @Test
  void rule7ALockThatComesAndGoesDoesNotEndAnothersWatch() {
    rig.running().result(lock.take(other(), ""));
    rig.result(lock.exit(other()));

    assertThat(runsAfterLosing(second)).isTrue();
    assertThat(runsAfterLosing(rig.controller)).isFalse();
  }

  @Test
  void rule7ABrokenLockLeavesTheMotorRunningAndItsStarterWatched() {
    rig.result(lock.take(rig.caller(), ""));
    assertThat(rig.running().status(lock.breakOpen(new Caller(second, Role.OPERATOR, 0))))
        .isEqualTo(Status.ACCESS_DENIED);
    assertThat(rig.status(lock.breakOpen(other()))).isEqualTo(Status.GOOD);

    assertThat(rig.status(rig.drive.control().setpoint(other(), 10))).isEqualTo(Status.GOOD);
    assertThat(rig.sim.running()).isTrue();
    assertThat(runsAfterLosing(rig.controller)).isFalse();
  }

  @Test
  void rule7AfterABrokenLockTheStarterIsWatchedAgainAndNotTheBystander() {
    rig.running().result(lock.take(other(), ""));
    rig.result(lock.breakOpen(rig.caller()));

    assertThat(runsAfterLosing(second)).isTrue();
    assertThat(runsAfterLosing(rig.controller)).isFalse();
  }

  @Test
  void aStopThatWasKeptIsAuditedWhenItGetsThrough() {
    List<String> acts = new ArrayList<>();
    rig.running().drive.audit(done -> acts.add(done.action() + " " + done.status()));
    rig.fail(3, Traffic::isWrite, LineFault.LOST_REQUEST);
    rig.drive.control().stop(rig.caller());
    rig.drive.pkw().exchange(rig.caller(), new Pkw(0x2109, 0, 1, 0));
    rig.run(2000);

    assertThat(acts)
        .containsExactly("Pkw.Exchange OUT_OF_RANGE", "Control.Stop TIMEOUT", "KeptStop GOOD");
  }

  @Test
  void rule1AHolderThatCommandedNothingLeavesWithoutAWrite() {
    rig.result(lock.take(rig.caller(), ""));
    runsAfterLosing(rig.controller);

    assertThat(rig.traffic.writes()).isEmpty();
    assertThat(rig.status(lock.take(other(), ""))).isEqualTo(Status.GOOD);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void rule7AStarterWhoWasLostUnderTheLockCountsAgain(boolean exit) {
    rig.running().result(lock.take(other(), ""));
    assertThat(runsAfterLosing(rig.controller)).isTrue();

    rig.result(exit ? lock.exit(other()) : lock.breakOpen(other()));
    rig.run(200);

    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.now().alarmCauses().lastLoss().controller()).isEqualTo("operator (test)");
  }
}
