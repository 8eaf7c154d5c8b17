package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Quantity;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedLine.Exchange;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.support.time.Clock;
import drivebridge.testing.Traffic;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The voltages go with a poll where a drive has been seen to allow that, and finding out stops no
 * motor.
 */
class JoinedReadsTest {
  private static final String LONG_POLL = "read 2100x11";
  private static final String VOLTAGES = "read 2108x3";

  private static Rig rig(String line, String drive, boolean allows) {
    Rig rig = Rig.of("lines: [{name: L, %s, drives: [{name: D, %s}]}]".formatted(line, drive));
    rig.sim.readReservedAsZero(allows);
    return rig;
  }

  private static void arm(Rig rig) {
    rig.sim.setParameter(0x0902, 1);
    rig.sim.setParameter(0x0903, 50);
  }

  @ParameterizedTest
  @CsvSource({"9600, 70", "38400, 30"})
  void ninetyNinePeriodsInAHundredAreOnTimeAndTheVoltagesNoOlderThanASecond(int baud, int cycle) {
    Rig rig = rig("port: sim, baud: %d, cycleMs: %d".formatted(baud, cycle), "unit: 1", true);
    arm(rig);
    rig.settled().run(25_000);
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.GOOD);
    rig.run(1000);
    rig.traffic.clear();
    for (int i = 0; i < 600; i++) {
      rig.run(100);
      assertThat(rig.now().quantity(Quantity.DC_BUS_VOLTAGE).time())
          .isAfter(rig.clock.now().minusMillis(1000));
    }

    List<Exchange> polls = rig.traffic.matching(Traffic::isPoll);
    assertThat(
            IntStream.range(1, polls.size())
                .filter(
                    i -> polls.get(i).start() - polls.get(i - 1).start() > Clock.millis(cycle + 1))
                .count())
        .isLessThan(polls.size() / 100);
    assertThat(rig.traffic.requests())
        .containsOnly("read 2100x5", LONG_POLL, "read 0100", "read 000D", "read 0902x2");
    assertThat(rig.now().quantity(Quantity.OUTPUT_VOLTAGE).value()).isGreaterThan(100);
    assertThat(rig.now().module().watchdogArmed()).isTrue();
    rig.sim.setParameter(0x0903, 0);
    rig.run(21_000);
    assertThat(rig.now().module().watchdogArmed()).isFalse();
  }

  @Test
  void aDriveThatRefusesIsAskedOnceEvenAcrossALoss() {
    Rig rig = rig("port: sim", "unit: 1", false);
    rig.run(5000);
    rig.cutCable();
    rig.runUntil(rig::lost);
    rig.mend();
    rig.run(60_000);

    assertThat(rig.traffic.requests())
        .containsOnlyOnce(LONG_POLL)
        .filteredOn(VOLTAGES::equals)
        .hasSizeGreaterThan(55);
    assertThat(rig.now().module().counters().of(Counter.EXCEPTIONS)).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "port: sim, unit: 1, terminals",
    "port: sim, unit: 1, terminals at rest",
    "port: sim, family: MS300, bus",
    "port: sim, readOnly: true, unarmed"
  })
  void nothingIsTriedWhereARefusalCouldDoHarm(String line, String drive, String state) {
    Rig rig = rig(line, drive, false);
    if (state.startsWith("terminals")) {
      rig.sim.runFromTerminals();
    }
    if (state.endsWith("at rest")) {
      rig.sim.pressStop();
    }
    if (!state.equals("unarmed")) {
      arm(rig);
    }
    rig.run(45_000);

    assertThat(rig.traffic.requests())
        .noneMatch(read -> read.matches("read (2100x(?!5).*|0902x2)"));
    assertThat(rig.sim.running()).isEqualTo(state.equals("terminals"));
  }

  @Test
  void aDriveThatComesBackRunningIsNotTrustedToBeTheSame() {
    Rig rig = rig("port: sim", "onClientLoss: continue", true);
    arm(rig);
    rig.running().run(2000);
    assertThat(rig.traffic.requests()).contains(LONG_POLL);
    rig.cutCable();
    rig.runUntil(rig::lost);
    rig.sim.readReservedAsZero(false);
    rig.mend();
    rig.traffic.clear();
    rig.run(30_000);

    assertThat(rig.traffic.requests()).contains(VOLTAGES).doesNotContain(LONG_POLL);
    assertThat(rig.sim.running()).isTrue();
  }

  @Test
  void aReactionThatWasSetAtTheKeypadDuringALossIsReadBeforeAnyTrial() {
    Rig rig = rig("port: sim", "onClientLoss: continue", true).running();
    rig.cutCable();
    rig.runUntil(rig::lost);
    rig.sim.readReservedAsZero(false);
    rig.sim.setParameter(0x0902, 1);
    rig.mend();
    rig.traffic.clear();
    rig.run(30_000);

    assertThat(rig.traffic.requests()).doesNotContain(LONG_POLL, "read 0902x2");
    assertThat(rig.sim.running()).isTrue();
  }

  @Test
  void aLongPollMakesNoReservedRegisterSafeForAnObserver() {
    Rig rig = rig("port: sim", "unit: 1", true);
    arm(rig);
    rig.running();

    assertThat(
            rig.status(
                rig.drive
                    .pkw()
                    .readRegister(
                        new Caller(rig.controller, Role.OBSERVER, rig.clock.nanos()), 0x2105)))
        .isEqualTo(Status.INVALID_STATE);
  }

  @Test
  void aLineWithoutRoomForThemKeepsItsCycle() {
    Rig rig =
        new Rig(DriveSettings.OnLoss.STOP, 440, LineSettings.WriteMode.ON_CHANGE, new Integer[8]);
    rig.sims.forEach(sim -> sim.readReservedAsZero(true));
    rig.settled().run(60_000);

    assertThat(rig.traffic.requests()).doesNotContain(LONG_POLL);
    assertThat(rig.periods(1).getAverage()).isLessThan(441);
  }

  @Test
  void aLineThatLosesOnlyLongRepliesKeepsItsDriveAndItsVoltages() {
    Rig rig = rig("port: sim", "unit: 1", true).settled();
    rig.fail(1000, message -> Traffic.describe(message).equals(LONG_POLL), LineFault.LOST_REPLY);
    for (int i = 0; i < 300; i++) {
      rig.run(100);
      assertThat(rig.now().quantity(Quantity.DC_BUS_VOLTAGE).status()).isEqualTo(Status.GOOD);
      assertThat(rig.now().quantity(Quantity.DC_BUS_VOLTAGE).time())
          .isAfter(rig.clock.now().minusMillis(1500));
    }
  }
}
