package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Quantity;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedLine.Exchange;
import drivebridge.gateway.model.DriveSettings.OnLoss;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Led;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.module.SpDiagnosis.SpStatus;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.testing.LogCapture;
import drivebridge.testing.Traffic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Under each fault no wrong value is ever good, and the bridge recovers by itself. */
class LineFaultsTest {
  /** A drive whose output frequency differs in each reply, and a judge of every snapshot. */
  private static Rig watched(int drives) {
    Rig rig = new Rig(drives, OnLoss.STOP);
    rig.sim.setParameter(0x0109, 3000);
    IntStream.range(0, 15).forEach(i -> rig.sim.setParameter(0x0500 + i, 100 * (i + 1)));
    rig.running().run(2000);
    Instant start = rig.clock.now();
    rig.drive.listen(
        snapshot -> {
          Reading<Double> frequency = snapshot.quantity(Quantity.OUTPUT_FREQUENCY);
          if (frequency.status() == Status.GOOD && frequency.time().isAfter(start)) {
            Exchange source = lastRequestBefore(rig, frequency.time());
            assertThat(Traffic.isPoll(source.message())).isTrue();
            assertThat(frequency.value()).isEqualTo(source.reply().wordAt(9) / 100.0);
          }
        });
    return rig;
  }

  private static Exchange lastRequestBefore(Rig rig, Instant time) {
    List<Exchange> all = rig.traffic.all();
    int last = all.size() - 1;
    while (!rig.clock.timeOf(all.get(last).start()).isBefore(time)) {
      last--;
    }
    return all.get(last);
  }

  /** Reads the preset speeds, which look alike on the wire, and returns how many came back. */
  private static long readPresets(Rig rig) {
    var reads =
        IntStream.range(0, 15)
            .mapToObj(i -> rig.drive.pkw().readRegister(rig.caller(), 0x0500 + i))
            .toList();
    return IntStream.range(0, 15)
        .filter(i -> rig.result(reads.get(i)).isGood())
        .peek(i -> assertThat(reads.get(i).join().value()).isEqualTo(100 * (i + 1)))
        .boxed()
        .toList()
        .size();
  }

  private static void assertRecovers(Rig rig) {
    rig.mend();
    rig.run(5000);
    assertThat(rig.now().status().status()).isEqualTo(Status.GOOD);
    assertThat(rig.now().module().diagnosis()).isEqualTo(SpDiagnosis.NORMAL);
    assertThat(readPresets(rig)).isEqualTo(15);
  }

  @ParameterizedTest
  @CsvSource({
    "LATE, TIMEOUT, 1, 0",
    "LOST_REPLY, TIMEOUT, 1, 0",
    "OTHER_UNIT, CRC_ERROR, 0, 1",
    "SHORT, CRC_ERROR, 0, 1",
    "OVERSIZED, CRC_ERROR, 0, 1",
    "DAMAGED, CRC_ERROR, 0, 1"
  })
  void oneBadReplyChangesOnlyACounterAndTheSpStatus(
      LineFault fault, SpStatus status, int timeouts, int damaged) {
    Rig rig = watched(1);
    Reading<Double> before = rig.now().quantity(Quantity.OUTPUT_FREQUENCY);
    rig.fail(1, Traffic::isPoll, fault);
    rig.runUntil(() -> rig.now().module().diagnosis().spStatus() == status);

    assertThat(rig.now().quantity(Quantity.OUTPUT_FREQUENCY)).isEqualTo(before);
    assertThat(rig.now().module().counters().of(Counter.TIMEOUTS)).isEqualTo(timeouts);
    assertThat(rig.now().module().counters().of(Counter.CRC_ERRORS)).isEqualTo(damaged);
    assertRecovers(rig);
  }

  @ParameterizedTest
  @EnumSource(names = {"LATE", "LOST_REPLY", "OTHER_UNIT", "SHORT", "OVERSIZED", "DAMAGED"})
  void aFaultOnEveryReplyLosesTheDrive(LineFault fault) {
    Rig rig = watched(1);
    rig.fail(12, any -> true, fault);
    rig.runUntil(rig::lost);
    rig.run(1000);

    assertRecovers(rig);
  }

  @ParameterizedTest
  @CsvSource({"SPLIT, false", "SPLIT, true", "LEADING_ZERO, false", "LEADING_ZERO, true"})
  void aSplitReplyOrAStrayZeroCostsNothing(LineFault fault, boolean echo) {
    Rig rig = watched(1);
    rig.wire.echo(echo);
    rig.wire.inject(any -> fault);

    assertThat(readPresets(rig)).isEqualTo(15);
    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.GOOD);
    assertThat(
            rig.now().module().counters().of(Counter.CRC_ERRORS)
                + rig.now().module().counters().of(Counter.TIMEOUTS))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {95, 105, 120, 150, 180, 230, 300, 450, 900})
  void aLateReplyIsNeverTakenForALaterRequests(int lateness) {
    Rig rig = watched(1);
    rig.wire.lateBy(millis(lateness));
    for (String victim : List.of("read 2100x5", "read 0503")) {
      rig.fail(1, message -> Traffic.describe(message).equals(victim), LineFault.LATE);

      assertThat(readPresets(rig)).isGreaterThanOrEqualTo(lateness < 300 ? 14 : 0);
      assertRecovers(rig);
    }
  }

  @Test
  void aLateAcknowledgementDoesNotVouchForTheSameWriteLaterOn() {
    Rig rig = watched(1);
    Iterator<LineFault> faults = List.of(LineFault.LATE, LineFault.LOST_REQUEST).iterator();
    rig.wire.inject(message -> Traffic.isWrite(message) ? faults.next() : LineFault.NONE);

    assertThat(rig.status(rig.drive.control().setpoint(rig.caller(), 10)))
        .isEqualTo(Status.TIMEOUT);
    assertThat(rig.status(rig.drive.control().setpoint(rig.caller(), 10)))
        .isNotEqualTo(Status.GOOD);
  }

  @Test
  void anEchoingAdapterWorksWithNoSetting() {
    Rig rig = new Rig();
    rig.wire.echo(true);
    rig.running();

    assertThat(rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x0109, 50)))
        .isEqualTo(Status.GOOD);
    assertThat(rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x0109, 0)))
        .isEqualTo(Status.OUT_OF_RANGE);
    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(Status.GOOD);
    assertThat(
            rig.now().module().counters().of(Counter.CRC_ERRORS)
                + rig.now().module().counters().of(Counter.TIMEOUTS))
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anEchoIsNoAcknowledgementFromADeadDrive(boolean deadFromTheStart) {
    Rig rig = new Rig();
    rig.wire.echo(true);
    if (!deadFromTheStart) {
      rig.settled();
    }
    rig.sim.power(false);

    assertThat(rig.status(rig.drive.control().stop(rig.caller())))
        .isEqualTo(deadFromTheStart ? Status.NO_COMMUNICATION : Status.TIMEOUT);
    assertThat(rig.status(rig.drive.processData().writeWord(rig.caller(), 1, 100)))
        .isNotEqualTo(Status.GOOD);
    rig.runUntil(rig::lost);
    assertThat(rig.now().module().diagnosis().spStatus()).isEqualTo(SpStatus.TIMEOUT);

    rig.sim.power(true);
    rig.run(2000);
    assertThat(rig.now().wordToDrive(0).value()).isEqualTo(1);
  }

  @Test
  void requestsThatArriveWhileRepliesAreLostAreDoneOnce() {
    Rig rig = watched(1);
    rig.wire.inject(any -> LineFault.LOST_REPLY);
    var toggle = rig.drive.processData().writeWord(rig.caller(), 0, 0x30);
    var write = rig.drive.pkw().writeRegister(rig.caller(), 0x010A, 77);

    assertThat(rig.status(toggle)).isEqualTo(Status.TIMEOUT);
    assertThat(rig.status(write)).isEqualTo(Status.NO_COMMUNICATION);
    assertRecovers(rig);
    assertThat(rig.traffic.writes()).containsExactly("2000=0030");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anUnpluggedPortCostsOneWarningAndAKeptStopFollowsTheFirstPollOnItsReturn(
      boolean newAdapterEchoes) {
    Rig rig = watched(1);
    try (var log = new LogCapture()) {
      rig.plugged = false;
      rig.run(10_000);
      assertThat(log.warnings()).singleElement().asString().contains("unplugged");
    }
    assertThat(rig.now().status().status()).isEqualTo(Status.NO_COMMUNICATION);
    assertThat(rig.status(rig.drive.control().stop(rig.caller())))
        .isEqualTo(Status.NO_COMMUNICATION);

    int before = rig.traffic.all().size();
    rig.wire.echo(newAdapterEchoes);
    rig.plugged = true;
    assertRecovers(rig);
    assertThat(rig.traffic.requests().subList(before, before + 2))
        .containsExactly("read 2100x5", "2000=0001");
    assertThat(rig.traffic.writes()).hasSize(1);
  }

  @Property(tries = 60, seed = "20260101")
  void noMixOfFaultsMakesAWrongValueGoodOrLosesAStop(@ForAll long seed, @ForAll boolean echo) {
    Random random = new Random(seed);
    Rig rig = watched(1 + random.nextInt(2));
    rig.wire.echo(echo);
    rig.run(500);
    // Only a device server repeats a reply, and this line has none.
    List<LineFault> faults =
        Stream.of(LineFault.values()).filter(fault -> fault != LineFault.TWICE).toList();
    rig.wire.inject(
        any -> {
          rig.wire.lateBy(millis(80 + random.nextInt(300)));
          return random.nextInt(3) == 0
              ? faults.get(random.nextInt(faults.size()))
              : LineFault.NONE;
        });
    IntStream.range(0, 4).forEach(round -> readPresets(rig));

    if (rig.result(rig.drive.control().stop(rig.caller())).isGood()) {
      assertThat(rig.sim.running()).isFalse();
    }
    assertRecovers(rig);
    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.traffic.writes()).containsOnly("2000=0001");
  }

  @Test
  void whileALineHangsItsValuesAreBadAndTheyStaySoUntilAPollIsAnswered() {
    Rig hanging = new Rig().running();
    List<DriveSnapshot> seen = new ArrayList<>();
    hanging.line.checkForHang();
    assertThat(hanging.lost()).isFalse();
    hanging.drive.listen(seen::add);

    hanging.clock.advance(6000);
    hanging.line.checkForHang();
    assertThat(seen).singleElement().returns(Led.RED, DriveSnapshot::spLed);
    Instant hungAt = hanging.clock.now();

    hanging.runUntil(() -> hanging.now().status().status() == Status.GOOD);
    assertThat(hanging.now().status().time()).isAfter(hungAt);
    assertThat(seen.subList(0, seen.size() - 1))
        .map(each -> each.status().status())
        .startsWith(Status.NO_COMMUNICATION)
        .containsOnly(Status.NO_COMMUNICATION, Status.WAITING);
    assertThat(seen).map(DriveSnapshot::sequence).isSorted().doesNotHaveDuplicates();
  }
}
