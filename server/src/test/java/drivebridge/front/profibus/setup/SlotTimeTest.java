package drivebridge.front.profibus.setup;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import drivebridge.field.link.Bytes;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.front.profibus.BusRig;
import drivebridge.gateway.model.LineSettings.WriteMode;
import drivebridge.gateway.module.StationMargin;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Hex;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Answers are in time or withheld, and the margin is shown. */
class SlotTimeTest {
  private static final Bytes STATUS = Hex.bytes("10 08 02 49 53 16");
  private static final Bytes OK = Hex.bytes("10 02 08 00 0A 16");
  private static final Bytes NEIGHBOUR = Hex.bytes("10 09 02 49 54 16 10 02 09 00 0B 16");

  private static BusRig live(BusRate rate) {
    var bus = new BusRig(WriteMode.ON_CHANGE, rate, 8);
    bus.send(NEIGHBOUR);
    return bus;
  }

  private static StationMargin margin(BusRig bus) {
    bus.rig.clock.sleepUntil(bus.clock.nanos());
    return bus.idle(400).station().margin();
  }

  @ParameterizedTest
  @CsvSource({
    "K9_6, true",
    "K19_2, true",
    "K19_2, false",
    "K500, true",
    "M1_5, true",
    "M1_5, false"
  })
  void noFreezeMakesAnAnswerLate(BusRate rate, boolean beforeRead) {
    BusRig bus = live(rate);
    long slot = rate.nanos(rate.slotTimeBits());
    int withheld = 0;
    for (long freeze = 0; freeze <= millis(150); freeze += millis(1) / 2) {
      bus.send(NEIGHBOUR, millis(1) + freeze / 7);
      bus.freezeBeforeRead = beforeRead ? freeze : 0;
      bus.freezeAfterRead = beforeRead ? 0 : freeze;
      long sentAt = bus.clock.nanos();
      Bytes answer = bus.send(STATUS, freeze + millis(5));

      assertThat(bus.answers).allMatch(each -> each.arrivedAt() <= sentAt + slot - millis(3));
      if (freeze < slot / 2) {
        assertThat(answer).isEqualTo(OK);
      }
      withheld += answer.isEmpty() ? 1 : 0;
    }

    StationMargin margin = margin(bus);
    assertThat(margin.withheld()).isEqualTo(withheld);
    assertThat(margin.longestTurnaroundMs()).isBetween(slot / 1e6 - 9, slot / 1e6 - 2.99);
  }

  @Test
  void aWithheldAnswerGoesToTheRetryAndItsStopIsNotLost() {
    BusRig bus = live(BusRate.M1_5).running();
    List<Bytes> answers = new ArrayList<>();
    var retrying =
        new DpMaster(
            8,
            request -> {
              bus.freezeBeforeRead = millis(9);
              answers.add(bus.send(request, millis(11)));
              answers.add(bus.send(request));
              return answers.get(1);
            });
    // Brings its frame count bit in step.
    bus.plc.service(60, "");
    bus.send(DpMaster.frame(Hex.bytes("88 82 4D 3C 3E")));

    assertThat(retrying.exchange("0001 1388")).isEqualTo("08: 0503 1388");
    assertThat(answers.get(0)).isEqualTo(Bytes.EMPTY);
    assertThat(margin(bus))
        .extracting(StationMargin::retries, StationMargin::withheld, StationMargin::slotTimeMs)
        .containsExactly(1L, 1L, 10.92);
    assertThat(bus.rig.traffic.writes()).containsExactly("2000=0001");
  }

  @ParameterizedTest
  @CsvSource({"K19_2, 0", "K500, 0", "K500, 16", "M1_5, 0", "M1_5, 11"})
  void aRequestBehindACutOffFrameIsAnsweredAtItsFirstAttempt(BusRate rate, int pauseMs) {
    BusRig bus = live(rate);
    bus.send(Hex.bytes("68 70 70 68 02 09 08 01 02 03"), millis(pauseMs));

    assertThat(bus.send(STATUS, rate.nanos(rate.slotTimeBits()) / 2)).isEqualTo(OK);
    assertThat(margin(bus).badFrames()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 300", "0, 300, 0", "300, 0, 0"})
  void neitherAFreezeNorASlowCycleMakesTheTailOfClearAnEdge(
      int freezeAtZeros, int freezeAtRun, int cycle) {
    BusRig bus = live(BusRate.K19_2).started();
    bus.freezeBeforeRead = millis(freezeAtZeros);
    bus.plc.exchange("0000 0000");
    bus.plc.exchange("0000 0000");
    bus.send(Bytes.EMPTY, millis(cycle));
    bus.freezeBeforeRead = millis(freezeAtRun);
    bus.plc.exchange("0012 1388");

    assertThat(bus.hold("0012 1388", 1000).rig.sim.running()).isFalse();
    assertThat(bus.hold("0001 1388", 200).hold("0012 1388", 300).rig.sim.running()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"200, true", "1100, false"})
  void aRequestThatWaitedInThePortFeedsTheWatchdogUnlessThatTookAWholeOne(
      int freeze, boolean runs) {
    BusRig bus = live(BusRate.K19_2).running().idle(900);
    bus.freezeBeforeRead = millis(freeze);
    bus.plc.exchange("0012 1388");

    assertThat(bus.hold("0012 1388", 1500).rig.sim.running()).isEqualTo(runs);
  }

  @Test
  void zerosThatLastCountWhateverAWordHoldsThatGoesNowhere() {
    BusRig bus = live(BusRate.K19_2);
    bus.plc.startUp("00 F3", DpMaster.DEFAULTS, 10);

    assertThat(
            bus.hold("0000 0000 1234 0000", 300).hold("0012 1388 1234 0000", 300).rig.sim.running())
        .isTrue();
  }

  @Test
  void aFreezeInsideAFrameIsNoPauseOfTheBus() {
    BusRig bus = live(BusRate.K19_2);
    Bytes frame = DpMaster.frame(Hex.bytes("09 02 7D").plus(STATUS));
    bus.send(frame.slice(0, 7), 1);
    bus.freezeBeforeRead = millis(16);

    assertThat(bus.send(frame.slice(7, 13), millis(19))).isEqualTo(Bytes.EMPTY);
  }

  @ParameterizedTest
  @CsvSource({
    "DC 02 02, 0",
    "DC 10 68 E5 DC 68 10, 0",
    "E5 00, 0",
    "10 09 02 49 55 16, 1",
    "68 05 05 68 09, 1",
    "F8 80 10 09 02 49 54 16 F8 80, 2"
  })
  void countsDamageButNoTokenOrAcknowledgement(String bytes, long bad) {
    BusRig bus = live(BusRate.K500);
    Bytes stream = Hex.bytes(bytes).plus(NEIGHBOUR);
    for (int i = 0; i < stream.length(); i++) {
      bus.send(stream.slice(i, i + 1), 1000);
    }

    assertThat(margin(bus).badFrames()).isEqualTo(bad);
  }

  @Test
  void aSilentBusIsLookedAtFiftyTimesASecond() {
    BusRig bus = live(BusRate.M1_5);
    bus.send(Bytes.EMPTY, millis(3000));
    bus.reads = 0;
    bus.send(Bytes.EMPTY, millis(1000));

    assertThat(bus.reads).isBetween(50, 51);
  }

  @ParameterizedTest
  @CsvSource({
    "K9_6, 3, 277, 54",
    "K19_2, 3, 222, 28",
    "K45_45, 3, 190, 13",
    "K93_75, 5, 209, 8",
    "K187_5, 5, 200, 5",
    "K500, 10, 182, 3",
    "M1_5, 15, 178, 3"
  })
  void theAdviceOutlastsAPauseAndThePcsDeath(
      BusRate rate, int retries, long pauseMs, long cycleMs) {
    var slot = new SlotTime(rate, rate.slotTimeBits());
    var one = new BusParameters(slot, 1);

    assertThat(one.retries()).isEqualTo(retries);
    assertThat(one.allAttempts() / 1e6).isCloseTo(pauseMs, within(1.0));
    assertThat(Math.round(one.cycle(0) / 1e6)).isEqualTo(cycleMs);
    var four = new BusParameters(slot, 4);
    assertThat(millis(four.watchdogMs(20))).isGreaterThan(4 * millis(pauseMs) + four.cycle(20));
  }

  @Test
  void aSearchLeavesOutTheFastRatesAndThoseWhoseSlotIsTooShort() {
    assertThat(new BusSettings("bus", null, 300, SerialFormat.F8E1, Rs485Mode.LEAVE, 1).slotTimes())
        .extracting(SlotTime::rate)
        .containsExactly(BusRate.K45_45, BusRate.K19_2, BusRate.K9_6);
    assertThat(
            new BusSettings("bus", null, 65_535, SerialFormat.F8E1, Rs485Mode.LEAVE, 1).slotTimes())
        .first()
        .extracting(SlotTime::rate)
        .isEqualTo(BusRate.K187_5);
  }
}
