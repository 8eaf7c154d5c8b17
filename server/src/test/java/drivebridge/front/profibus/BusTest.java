package drivebridge.front.profibus;

import static drivebridge.support.time.Clock.millis;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.link.Bytes;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.gateway.model.LineSettings.WriteMode;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Led;
import drivebridge.gateway.module.StationStatus;
import drivebridge.gateway.module.StationStatus.State;
import drivebridge.gateway.traffic.Wording;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Hex;
import drivebridge.testing.LogCapture;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusTest {
  @Test
  void theMonitorDecodesTelegramsAndShowsAPasswordInNoWord() {
    BusRig plant = new BusRig();
    plant.plc.startUp(
        "F3 F3",
        DpMaster.DEFAULTS.replaceFirst("0000", "0008").replace("0001 0002 0002", "0001 0003 0002"),
        10);
    plant.hold("2009 0000 0000 10E1 0001 1388 10E1 0000", 300);
    // The PLC leaves the value where it was for its next requests.
    plant
        .hold("1100 0000 0000 10E1 0001 1388 10E1 0000", 300)
        .hold("0000 0000 0000 10E1 0001 1388 10E1 0000", 50);
    plant.plc.service(57, "");

    String monitor =
        Stream.of(true, false)
            .flatMap(routine -> plant.rig.drive.traffic().frames(routine).stream())
            .map(frame -> frame.text().apply(Wording.PLAIN).toString())
            .collect(joining("\n"));
    assertThat(monitor)
        .contains(
            "Chk_Cfg F3 F3",
            "PKW write P00.09 Password definition = ****",
            "control word 0x0001 (stop); setpoint 50.00 Hz; ****",
            "status word 0x0500",
            "Rd_Outp")
        .doesNotContain("4321", "10E1", "10 E1");
  }

  private static final Bytes STATUS = Hex.bytes("10 08 02 49 53 16");
  private static final Bytes OK = Hex.bytes("10 02 08 00 0A 16");

  private final BusRig bus = new BusRig();

  @ParameterizedTest
  @CsvSource({
    "DC 03 02, a token",
    "DC, a cut-off token",
    "E5, an acknowledgement",
    "00 FF 10 68 A2 16, noise",
    "68 26 26 68 88 82 5D, a cut-off frame",
    "10 08 02 49 54 16, a wrong checksum",
    "10 09 02 49 54 16 10 02 09 00 0B 16, another station's exchange",
    "68 05 05 68 88 82 6D 7C 3E 31 16, a segment address",
    "68 09 09 68 09 02 7D 10 08 02 49 53 16 54 16, a request as another station's data"
  })
  void skipsWithoutAnAnswerAndServesTheNextRequest(String bytes, String what) {
    for (long pause : List.of(0L, 30L)) {
      Bytes stray = Hex.bytes(bytes);
      for (int i = 0; i < stray.length(); i++) {
        assertThat(bus.send(stray.slice(i, i + 1), millis(1))).as(what).isEqualTo(Bytes.EMPTY);
      }
      assertThat(bus.send(Bytes.EMPTY, millis(pause))).as(what).isEqualTo(Bytes.EMPTY);
      assertThat(bus.send(STATUS, millis(25))).as(what).isEqualTo(OK);
    }
  }

  @Test
  void itsOwnEchoIsSkipped() {
    bus.echo = true;
    assertThat(bus.running().hold("0012 1388", 100).inputs).isEqualTo("08: 0503 1388");
  }

  @Test
  void answersAfterMinTsdrAndNotAtAllOnceTheMasterHasMovedOn() {
    bus.plc.service(61, "00 01 01 14 08DB 00");
    long sentAt = bus.clock.nanos();
    bus.send(STATUS);
    assertThat(bus.answers.get(0).arrivedAt() - sentAt).isEqualTo(BusRate.K19_2.nanos(20));

    assertThat(bus.send(STATUS.plus(Hex.bytes("DC 02 02")), millis(50))).isEqualTo(Bytes.EMPTY);
  }

  @Property(tries = 200, seed = "20260101")
  void noByteStreamCrashesTheParserOrDrawsAnAnswerThatWasNotAskedFor(@ForAll long seed) {
    Random random = new Random(seed);
    int[] likely = {0x10, 0x68, 0xA2, 0xDC, 0xE5, 0x16, 0x08, 0x88, 0x02, 0x49, 0x7D, 0x05};
    for (int round = 0; round < 30; round++) {
      Bytes junk =
          Bytes.of(
              random
                  .ints(random.nextInt(40), 0, 256)
                  .map(b -> b < 180 ? likely[b % likely.length] : b)
                  .toArray());
      byte[] damaged = DpMaster.frame(Hex.bytes("88 82 6D 3C 3E")).toArray();
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
      Bytes stream =
          switch (random.nextInt(4)) {
            case 0 -> junk;
            case 1 -> Bytes.copyOf(damaged);
            case 2 ->
                DpMaster.frame(
                    Bytes.of(9 + random.nextInt(119), 2, 0x7D).plus(junk).plus(STATUS).plus(junk));
            default -> DpMaster.frame(Bytes.of(8, 2, random.nextInt(0x40), 0).plus(junk));
          };
      assertThat(bus.send(stream, millis(1 + random.nextInt(30))))
          .as("%s", stream)
          .isEqualTo(Bytes.EMPTY);
    }
    bus.send(Bytes.EMPTY, millis(25));
    assertThat(bus.send(STATUS)).isEqualTo(OK);
  }

  @Property(tries = 100, seed = "20260101")
  void anySoundRequestGetsAtMostOneAnswerToItsSender(@ForAll long seed) {
    Random random = new Random(seed);
    BusRig fresh = new BusRig().started();
    for (int round = 0; round < 50; round++) {
      int master = 2 + random.nextInt(2);
      Bytes data = Bytes.of(random.ints(random.nextInt(6), 0, 256).toArray());
      Bytes answer =
          fresh.send(
              DpMaster.frame(
                  Bytes.of(
                          0x88,
                          0x80 | master,
                          0x40 | random.nextInt(64),
                          54 + random.nextInt(10),
                          62)
                      .plus(data)),
              millis(20));

      assertThat(fresh.answers).hasSizeLessThan(2);
      assertThat(answer.length() < 2 || (answer.at(answer.at(0) == 0x10 ? 1 : 4) & 0x7F) == master)
          .isTrue();
    }
  }

  @Test
  void onePortServesManyStationsAndInvalidOnesStayOff() {
    var many = new BusRig(WriteMode.ON_CHANGE, BusRate.K19_2, 8, 9, 126, 0, null);
    var second = new DpMaster(9, many::send);
    many.started();
    second.startUp("00 F1", DpMaster.DEFAULTS, 10);
    many.every10Ms(
        500, () -> List.of(many.plc.exchange("0001 0000"), second.exchange("0001 0000")));
    many.every10Ms(
        500, () -> List.of(many.plc.exchange("0001 0000"), second.exchange("0012 03E8")));

    assertThat(many.rig.sims)
        .extracting(SimulatedDrive::running)
        .containsExactly(false, true, false, false, false);
    assertThat(new DpMaster(126, many::send).exchange("0000")).isEqualTo("none");
    assertThat(many.rig.drives)
        .extracting(drive -> drive.snapshot().module().station().led())
        .containsExactly(
            Led.GREEN, Led.GREEN, Led.RAPID_FLASHING_RED, Led.RAPID_FLASHING_RED, Led.OFF);
  }

  @Test
  void testModeShowsOrangeAndSendsNothing() {
    var test = new BusRig(WriteMode.ON_CHANGE, BusRate.K19_2, 255);

    assertThat(test.rig.status(test.rig.drive.control().stop(test.rig.caller())))
        .isEqualTo(Status.OUT_OF_SERVICE);
    assertThat(test.idle(1000).rig.traffic.all()).isEmpty();
    assertThat(List.of(test.station().led(), test.rig.now().spLed())).containsOnly(Led.ORANGE);
    assertThat(test.rig.now().status().status()).isEqualTo(Status.OUT_OF_SERVICE);
  }

  @Test
  void theNetLedAndTheStateFollowTheBus() {
    assertThat(bus.station().led()).isEqualTo(Led.ORANGE);
    assertShows(State.NO_BUS, Led.RED);
    bus.send(Hex.bytes("10 09 02 49 54 16"));
    assertShows(State.WAIT_PRM, Led.FLASHING_RED);
    bus.plc.service(61, "88 0A 0A 00 08DB 00" + DpMaster.DEFAULTS);
    assertShows(State.WAIT_CFG, Led.FLASHING_RED);
    bus.plc.service(62, "00 F1");
    bus.hold("0000 0000", 100);
    assertShows(State.DATA_EXCHANGE, Led.FLASHING_GREEN);
    bus.hold("0001 0000", 100).hold("0000 0000", 100);
    assertShows(State.DATA_EXCHANGE, Led.GREEN);
    bus.plc.globalControl(0x2A);
    assertShows(State.DATA_EXCHANGE, Led.FLASHING_GREEN);
    assertThat(bus.station())
        .isEqualTo(
            new StationStatus(
                State.DATA_EXCHANGE,
                8,
                2,
                "PPO 3",
                true,
                true,
                Led.FLASHING_GREEN,
                Hex.bytes("00 3C 00 02 08 DB"),
                bus.station().margin()));
    bus.idle(2000);
    assertShows(State.NO_BUS, Led.RED);
  }

  @Test
  void aRefusalThatIsRepeatedIsLoggedOnceAndKeepsTheLedFlashing() {
    try (var log = new LogCapture()) {
      bus.every10Ms(
              200,
              () ->
                  bus.plc.startUp("00 F1", DpMaster.DEFAULTS.replace("0001 0002", "0001 0009"), 10))
          .idle(3000);
      assertShows(State.NO_BUS, Led.FLASHING_RED);
      bus.every10Ms(200, () -> bus.plc.startUp("F1", DpMaster.DEFAULTS, 10));

      assertThat(log.warnings())
          .satisfiesExactly(
              first -> assertThat(first).contains("Drive1", "dinLen is 9"),
              second -> assertThat(second).contains("module [F1]"));
    }
  }

  @Test
  void autoFindsTheRateSkipsWhatThePortCannotMakeAndSearchesAgain() {
    var auto = new BusRig(WriteMode.ON_CHANGE, null, 8);
    for (BusRate rate : List.of(BusRate.K9_6, BusRate.K93_75)) {
      auto.masterRate = rate;
      assertThat(auto.send(STATUS)).isEqualTo(Bytes.EMPTY);
      auto.every10Ms(9000, () -> auto.send(STATUS));
      auto.every10Ms(6000, () -> assertThat(auto.send(STATUS)).isEqualTo(OK));
    }
  }

  private void assertShows(State state, Led led) {
    bus.idle(150);
    assertThat(List.of(bus.station().state(), bus.station().led())).containsExactly(state, led);
  }
}
