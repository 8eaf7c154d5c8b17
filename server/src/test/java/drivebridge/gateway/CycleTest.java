package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import drivebridge.drive.family.Quantity;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.sim.SimulatedLine.Exchange;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveSettings.OnLoss;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.testing.LogCapture;
import drivebridge.testing.Traffic;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CycleTest {
  private final Rig rig = new Rig();

  @Test
  void pollsEvery70MsOnAverageWithMoreThan10MsOfSilence() {
    rig.settled().run(60_000);

    assertThat(rig.periods(1).getAverage()).isCloseTo(70, within(0.05));
    assertThat(rig.periods(1).getMax()).isLessThan(90);
    assertThat(rig.traffic.all()).allMatch(exchange -> exchange.silence() > millis(10));
    assertThat(rig.now().module().cycleTimeMs()).isCloseTo(70, within(2.0));
    assertThat(rig.now().module().counters().of(Counter.OVERRUNS)).isZero();
    assertThat(rig.traffic.requests()).filteredOn("read 2108x3"::equals).hasSizeBetween(50, 60);
  }

  @Test
  void onceCheckedItReadsNothingUnaskedButStatusVoltagesAndFourSetUpParameters() {
    rig.runUntil(() -> rig.now().identity().fits());
    rig.traffic.clear();
    rig.run(30_000);

    assertThat(rig.traffic.requests())
        .containsOnly(
            "read 2100x5",
            "read 2100x11",
            "read 2108x3",
            "read 0903",
            "read 0902",
            "read 0902x2",
            "read 000D",
            "read 0100");
  }

  @Test
  void aCommandDoesNotWaitForTheTimer() {
    rig.settled().runUntil(() -> rig.traffic.requests().contains("read 2100x5"));
    long asked = rig.traffic.matching(Traffic::isPoll).get(0).end() + millis(3 * 70 + 15);
    rig.clock.after(
        asked - rig.clock.nanos(), () -> rig.drive.control().setpoint(rig.caller(), 10));
    rig.run(400);

    assertThat(rig.traffic.matching(Traffic::isWrite).get(0).start()).isEqualTo(asked);
  }

  @Test
  void aWriteAtARandomMomentIsOnTheWireInUnder17MsOnAverageAndNeverWaitsForTwoRequests() {
    rig.settled();
    Random random = new Random(1);
    LongSummaryStatistics delays = new LongSummaryStatistics();
    for (int i = 0; i < 3000; i++) {
      long pause = millis(200) + random.nextLong(millis(140));
      long askedAt = rig.clock.nanos() + pause;
      rig.traffic.clear();
      rig.clock.after(pause, () -> rig.drive.control().setpoint(rig.caller(), 10));
      rig.runUntil(() -> !rig.traffic.matching(Traffic::isWrite).isEmpty());
      delays.accept(rig.traffic.matching(Traffic::isWrite).get(0).start() - askedAt);
    }

    assertThat(delays.getAverage() / 1e6).isLessThan(17);
    assertThat(delays.getMax()).isLessThan(millis(47));
  }

  @Test
  void queuedWorkIsDoneInOrderAndDoesNotStarveThePolls() {
    rig.settled();
    var reads =
        IntStream.range(0, 200)
            .mapToObj(i -> rig.drive.pkw().readRegister(rig.caller(), 0x0100))
            .toList();
    IntStream.range(1, 4).forEach(hertz -> rig.drive.control().setpoint(rig.caller(), hertz));
    rig.result(reads.get(199));

    assertThat(rig.traffic.requests())
        .filteredOn(request -> !request.equals("read 2100x5"))
        .startsWith("2001=0064", "2001=00C8", "2001=012C", "read 0100");
    assertThat(rig.periods(1).getMax()).isLessThan(140);
  }

  @Test
  void backgroundWorkTakesAtMostAFifthOfTheLineAndKeepsTheVoltagesFresh() {
    rig.settled();
    Families.VFD_E.catalogue().all().forEach(rig.drive.parameters()::watch);
    rig.run(120_000);

    long busy =
        rig.traffic.matching(message -> !Traffic.isPoll(message)).stream()
            .mapToLong(exchange -> exchange.end() - exchange.start() + millis(10))
            .sum();
    assertThat(busy).isBetween(millis(12_000), millis(24_000));
    assertThat(rig.periods(1).getAverage()).isCloseTo(70, within(0.1));
    assertThat(rig.traffic.requests()).filteredOn("read 2108x3"::equals).hasSizeGreaterThan(90);
    assertThat(Families.VFD_E.catalogue().all())
        .allMatch(row -> rig.now().parameter(row).status() == Status.GOOD);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStreamOfRequestsShutsOutNeitherParametersNorVoltages(boolean commands) {
    rig.running();
    for (int i = 0; i < 400; i++) {
      rig.clock.after(
          millis(50L * i),
          () ->
              (commands
                      ? rig.drive.control().setpoint(rig.caller(), 50)
                      : rig.drive.pkw().readRegister(rig.caller(), 0x0100))
                  .isDone());
    }
    rig.run(500);
    var write = rig.drive.pkw().writeRegister(rig.caller(), 0x010A, 77);
    rig.run(15_000);

    assertThat(write).isCompletedWithValueMatching(Outcome::isGood);
    assertThat(rig.now().quantity(Quantity.OUTPUT_VOLTAGE).value()).isEqualTo(183.3);
    assertThat(rig.periods(1).getMax()).isLessThan(140);
  }

  @Test
  void aParameterIsReadAfterAtMostFourOfAStreamOfSetpoints() {
    rig.running();
    var setpoints =
        IntStream.range(0, 20)
            .mapToObj(i -> rig.drive.control().setpoint(rig.caller(), 20 + i))
            .toList();

    var mes = new Caller(new Controller("mes", "test"), Role.ENGINEER, rig.clock.nanos());
    rig.result(rig.drive.pkw().readRegister(mes, 0x0100));

    assertThat(setpoints).filteredOn(CompletableFuture::isDone).hasSize(4);
  }

  @Test
  void aCommandThatNeedsAFreshStatusDoesNotWaitForALongCycle() {
    Rig slow =
        new Rig(OnLoss.STOP, 5000, LineSettings.WriteMode.ON_CHANGE, new Integer[1]).settled();
    slow.result(slow.drive.pkw().writeRegister(slow.caller(), 0x010A, 77));
    long asked = slow.clock.nanos();

    assertThat(slow.status(slow.drive.control().start(slow.caller(), 50, false)))
        .isEqualTo(Status.GOOD);
    assertThat(slow.clock.nanos() - asked).isLessThan(millis(150));
  }

  @Test
  void aMotorThatHasJustBeenStartedCountsAsRunningForBackgroundReads() {
    Rig slow = new Rig(OnLoss.STOP, 200, LineSettings.WriteMode.ON_CHANGE, new Integer[1]);
    slow.sim.setParameter(0x0902, 1);
    slow.sim.removeParameter(0x000D);
    slow.settled().runUntil(() -> slow.traffic.requests().contains("read 2100x5"));
    slow.result(slow.drive.control().start(slow.caller(), 50, false));
    slow.drive.parameters().watch(Rig.parameter(0x000D));
    slow.run(2000);

    assertThat(slow.sim.running()).isTrue();
  }

  @Test
  void aLineThatDoesNotFitSharesItsTimeAndReportsItsPeriod() {
    Rig crowded = new Rig(4, OnLoss.STOP).settled();
    crowded.run(30_000);

    double period = crowded.periods(1).getAverage();
    assertThat(period).isBetween(4 * 46.0, 4 * 46.5 / 0.9);
    assertThat(crowded.periods(4).getAverage()).isCloseTo(period, within(1.0));
    assertThat(crowded.now().module().cycleTimeMs()).isCloseTo(period, within(10.0));
    assertThat(crowded.now().module().counters().of(Counter.OVERRUNS)).isPositive();
    assertThat(crowded.now().quantity(Quantity.DC_BUS_VOLTAGE).value()).isEqualTo(325.0);
    assertThat(crowded.result(crowded.drive.pkw().readRegister(rig.caller(), 0x0100)).value())
        .isEqualTo(6000);
  }

  @ParameterizedTest
  @CsvSource({"2, false", "2, true", "8, false", "8, true"})
  void aDeadDriveLeavesItsNeighboursNineTenthsOfTheirRate(int drives, boolean stopKept) {
    Rig alone = new Rig(drives - 1, OnLoss.STOP).settled();
    alone.run(60_000);
    Rig shared = new Rig(drives, OnLoss.STOP);
    shared.sims.get(drives - 1).power(false);
    if (stopKept) {
      shared.drives.get(drives - 1).control().stop(shared.caller());
    }
    shared.settled().run(60_000);

    assertThat(alone.periods(1).getAverage() / shared.periods(1).getAverage()).isGreaterThan(0.9);
    shared.sims.get(drives - 1).power(true);
    shared.run(3000);
    assertThat(shared.drives.get(drives - 1).snapshot().status().status()).isEqualTo(Status.GOOD);
  }

  @Test
  void aSilentDriveIsBadWithin600MsWhateverIsQueuedAndCostsOneLogLine() {
    for (int offset = 0; offset < 1100; offset += 37) {
      Rig each = new Rig().settled();
      each.run(offset);
      IntStream.range(0, offset % 2 * 20)
          .forEach(i -> each.drive.pkw().readRegister(rig.caller(), 0x0100));
      try (var log = new LogCapture()) {
        each.cutCable();
        long cutAt = each.clock.nanos();
        each.runUntil(each::lost);

        assertThat(each.clock.nanos() - cutAt).isBetween(millis(300), millis(600));
        assertThat(each.now().status().status()).isEqualTo(Status.NO_COMMUNICATION);
        each.run(5000);
        assertThat(log.warnings()).singleElement().asString().contains("Drive1", "does not answer");
      }
    }
  }

  @Test
  void nothingReadBeforeALossIsGoodAfterIt() {
    rig.settled()
        .result(
            rig.drive
                .parameters()
                .readParameter(rig.caller(), Rig.parameter(0x0500), rig.clock.nanos()));
    rig.cutCable();
    rig.runUntil(rig::lost);
    rig.mend();
    rig.runUntil(() -> !rig.lost());
    assertThat(rig.now().status().status()).isEqualTo(Status.WAITING);
    rig.runUntil(() -> rig.now().identity().fits());

    assertThat(rig.now().status().status()).isEqualTo(Status.GOOD);
    assertThat(rig.now().quantity(Quantity.TEMPERATURE).status()).isEqualTo(Status.WAITING);
    assertThat(rig.now().parameter(Rig.parameter(0x0500)).status()).isEqualTo(Status.WAITING);
  }

  @Test
  void aResetIsFollowedByAQuietSecondThatOnlyAStopBreaks() {
    rig.settled().result(rig.drive.control().resetFault(rig.caller()));
    long resetAt = rig.clock.nanos();
    rig.traffic.clear();
    var read = rig.drive.pkw().readRegister(rig.caller(), 0x0100);
    rig.run(500);

    assertThat(rig.now().status().status()).isEqualTo(Status.UNCERTAIN);
    assertThat(rig.now().status().value()).isNotNull();
    assertThat(rig.status(rig.drive.control().setpoint(rig.caller(), 1)))
        .isEqualTo(Status.INVALID_STATE);
    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.GOOD);
    assertThat(rig.status(read)).isEqualTo(Status.GOOD);
    assertThat(rig.traffic.requests()).containsExactly("2000=0001", "read 2100x5", "read 0100");
    assertThat(rig.traffic.all().get(1).start() - resetAt).isGreaterThanOrEqualTo(millis(1000));
    assertThat(rig.now().status().status()).isEqualTo(Status.GOOD);
  }

  @Test
  void aValueCarriesTheTimeOfItsReply() {
    rig.settled().run(2000);

    Exchange last =
        rig.traffic.matching(message -> Traffic.describe(message).equals("read 2108x3")).stream()
            .reduce((a, b) -> b)
            .orElseThrow();
    assertThat(rig.now().quantity(Quantity.DC_BUS_VOLTAGE).time())
        .isEqualTo(rig.clock.timeOf(last.end()));
  }

  @Test
  void whileADriveThatStopsOnErrorsRunsOnlyKnownAddressesAreReadInTheBackground() {
    rig.sim.setParameter(0x0902, 1);
    rig.sim.removeParameter(0x000E);
    rig.running().drive.parameters().watch(Rig.parameter(0x000E));
    rig.run(5000);

    assertThat(rig.traffic.requests()).contains("read 2108x3").doesNotContain("read 000E");
    assertThat(rig.sim.running()).isTrue();

    rig.result(rig.drive.control().stop(rig.caller()));
    rig.run(20_000);
    assertThat(rig.status(rig.drive.pkw().readRegister(rig.caller(), 0x000E)))
        .isEqualTo(Status.NOT_FOUND);
    assertThat(rig.traffic.requests()).containsOnlyOnce("read 000E");
    assertThat(rig.now().parameter(Rig.parameter(0x000E)).status()).isEqualTo(Status.NOT_FOUND);
  }

  @Test
  void anInternalErrorAnswersWhoeverWaitsAndKeepsAnOwedStop() {
    rig.running()
        .wire
        .inject(
            message -> {
              throw new IllegalStateException("bug");
            });
    var read = rig.drive.pkw().readRegister(rig.caller(), 0x0100);
    rig.drive.control().stop(rig.caller());
    assertThatThrownBy(rig.line::step).hasMessage("bug");

    rig.line.recover();
    assertThat(read).isCompletedWithValue(Outcome.failed(Status.CANCELLED));
    assertThat(rig.now().status().status()).isEqualTo(Status.NO_COMMUNICATION);
    rig.mend();
    rig.run(500);
    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.lost()).isFalse();
  }
}
