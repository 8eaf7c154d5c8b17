package drivebridge.front.profibus;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.words.StatusWord;
import drivebridge.field.link.Bytes;
import drivebridge.field.sim.LineFault;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.LineSettings.WriteMode;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.UserParameters;
import drivebridge.testing.DpMaster;
import drivebridge.testing.Traffic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of control with a PLC, from its telegrams to the Modbus wire. */
class PlcControlTest {
  private static final String STOP = "2000=0001";
  private static final String START = "2000=0012,1388";
  private static final String RUN = "0012 1388";
  private static final String NO_PKW = "0000 0000 0000 0000 ";

  private BusRig bus = new BusRig();
  private Rig rig = bus.rig;

  private static String parameters(String in, int inWords, int lossDp, int lossSp) {
    return in + " 2101 2102 2103 2104 0001 %04X 0004 %04X %04X".formatted(inWords, lossDp, lossSp);
  }

  private static String losses(int lossDp, int lossSp) {
    return parameters("2000 2001 0000 0000", 2, lossDp, lossSp);
  }

  private void everyCycle() {
    bus = new BusRig(WriteMode.EVERY_CYCLE, BusRate.K19_2, 8);
    rig = bus.rig;
  }

  /** Ways in which a motor stops although its PLC keeps the run bit set. */
  enum Interruption {
    CLEAR,
    WATCHDOG,
    SILENCE_WITHOUT_WATCHDOG,
    RELEASE,
    UNPLUGGED,
    SUSPENSION,
    OPERATOR,
    KEYPAD,
    FAULT,
    POWER_CYCLE;

    void happen(BusRig bus) {
      switch (this) {
        case CLEAR -> {
          bus.plc.globalControl(0x02);
          bus.hold("0000 0000", 500).plc.globalControl(0);
        }
        case WATCHDOG -> bus.idle(1200).started();
        case SILENCE_WITHOUT_WATCHDOG -> {
          bus.plc.startUp("00 F1", DpMaster.DEFAULTS, 0);
          assertThat(bus.idle(2800).rig.sim.running()).isTrue();
          bus.idle(400);
        }
        case RELEASE -> {
          bus.plc.release();
          bus.started();
        }
        case UNPLUGGED -> {
          bus.plugged = false;
          assertThat(bus.idle(200).rig.sim.running()).isFalse();
          bus.plugged = true;
          bus.idle(1100).started();
        }
        case SUSPENSION -> {
          bus.rig.cutCable();
          bus.hold(RUN, 1500).rig.mend();
        }
        case OPERATOR -> bus.rig.drive.processData().writeWord(bus.rig.caller(), 0, 0x31);
        case KEYPAD -> bus.rig.sim.pressStop();
        case FAULT -> bus.rig.sim.trip(1);
        case POWER_CYCLE -> {
          bus.rig.sim.power(false);
          bus.hold(RUN, 100).rig.sim.power(true);
        }
        default -> throw new AssertionError();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void rule7And9AHeldRunRestartsNothingAndAnEdgeDoes(Interruption interruption) {
    interruption.happen(bus.running());
    bus.hold(RUN, 1500).hold("0022 0BB8", 500);

    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.traffic.writes())
        .noneMatch(write -> write.startsWith("2000") && !write.equals(STOP))
        .doesNotContain("2001=0000");
    assertThat(rig.traffic.writes().contains(STOP))
        .isEqualTo(interruption.compareTo(Interruption.KEYPAD) < 0);
    assertThat(rig.now().module().controller()).contains("PLC at address 2", "held back");

    bus.hold("0000 1388", 10).hold(RUN, 300);
    assertThat(rig.traffic.writes()).endsWith(START);
    assertThat(rig.sim.running()).isEqualTo(interruption != Interruption.FAULT);
  }

  @Test
  void rule1APlcThatSaysNothingButZerosCommandsNothing() {
    bus.started().hold("0000 0000", 500).plc.globalControl(0x02);
    bus.idle(2000);

    assertThat(rig.traffic.writes()).isEmpty();
  }

  @Test
  void rule9WordsAreSentOnceWhenTheyChangeAndAStartCarriesItsSetpoint() {
    bus.started()
        .hold("0000 0000", 300)
        .hold("0012 0000", 300)
        .hold(RUN, 1000)
        .hold("0022 1388", 300)
        .hold("0001 1388", 1000);

    assertThat(rig.traffic.writes())
        .containsExactly("2000=0012,0000", "2001=1388", "2000=0020", STOP);
    assertThat(rig.now().module().controller()).isEqualTo("PLC at address 2");
  }

  @Test
  void rule9AMotorAtRestWhenTheExchangeBeginsNeedsAnEdge() {
    bus.started().hold(RUN, 1000);
    assertThat(rig.traffic.writes()).containsExactly("2001=1388");
  }

  @Test
  void rule9SetpointsCollapseToTheNewestAndAShortStopIsNotLost() {
    AtomicInteger setpoint = new AtomicInteger(1000);
    bus.running()
        .every10Ms(1000, () -> bus.plc.exchange("0012 %04X".formatted(setpoint.incrementAndGet())));
    bus.hold("0001 044C", 10).hold("0012 044C", 500);

    assertThat(rig.traffic.writes())
        .hasSizeLessThan(20)
        .containsSubsequence(STOP, "2000=0012,044C");
    assertThat(rig.sim.parameter(0x020C)).isEqualTo(1100);
  }

  @Test
  void rule9ASetpointIsSentAgainAfterALostRequestOrLinkAndARunIsNot() {
    bus.plc.startUp("00 F1", losses(1, 1), 10);
    bus.hold("0001 0064", 200).hold("0012 0064", 300);
    rig.traffic.clear();
    rig.fail(1, Traffic::isWrite, LineFault.LOST_REQUEST);
    bus.hold(RUN, 600);
    assertThat(rig.traffic.writes()).containsExactly("2001=1388", "2001=1388");

    rig.sim.power(false);
    bus.hold(RUN, 1000).hold("0000 1388", 100).hold(RUN, 100);
    rig.traffic.clear();
    rig.sim.power(true);
    bus.hold(RUN, 1000);
    assertThat(rig.traffic.writes()).containsExactly("2001=1388");
  }

  @Test
  void rule9ASetpointThatTheDriveRefusesShowsInTheDiagnosisAndStartsNothing() {
    bus.started().hold("0001 2710", 300).hold("0012 2710", 500);

    assertThat(bus.inputs).startsWith("0A");
    assertThat(bus.plc.diagnosis()).startsWith("08 0C 00 02 08 DB 0A 02 03");
    assertThat(rig.traffic.writes()).containsExactly(STOP, "2001=2710");
    assertThat(bus.hold(RUN, 300).plc.diagnosis()).isEqualTo("00 0C 00 02 08 DB");
  }

  @Test
  void rule9AHeldToggleOrResetDoesNotActAgainInANewExchange() {
    String mapped = parameters("2000 2001 2002 0000", 3, 0, 1);
    bus.plc.startUp("00 F3", mapped, 10);
    bus.hold("0001 1388 0000 0000", 200).hold("0032 1388 0000 0000", 300).idle(1500);
    rig.traffic.clear();
    bus.plc.startUp("00 F3", mapped, 10);
    bus.hold("0032 1388 0002 0000", 500);

    assertThat(rig.traffic.writes()).containsExactly("2001=1388", "2000=0000");
    assertThat(rig.sim.running()).isTrue();
  }

  @Test
  void rule2And10RemappedWordsResetAfterAStopAndWriteAParameterOnce() {
    everyCycle();
    rig.sim.trip(1);
    bus.plc.startUp("00 F3", parameters("2002 010A 0000 0000", 2, 1, 1), 10);
    bus.hold("0000 004D 0000 0000", 500)
        .hold("0002 004D 0000 0000", 300)
        .hold("0000 004D 0000 0000", 2000);

    assertThat(rig.traffic.writes()).containsExactly("010A=004D", STOP, "2002=0002", "2002=0000");
  }

  @Test
  void rule9EveryCycleRestartsAfterTheKeypadButNotAfterAnOperator() {
    everyCycle();
    bus.running().hold("0032 1388", 1000);
    assertThat(rig.traffic.writes())
        .hasSizeGreaterThan(8)
        .containsOnlyOnce("2000=0032")
        .endsWith("2000=0002,1388");

    rig.sim.pressStop();
    assertThat(bus.hold(RUN, 300).rig.sim.running()).isTrue();

    Interruption.OPERATOR.happen(bus);
    Interruption.WATCHDOG.happen(bus.hold(RUN, 300));
    assertThat(bus.hold(RUN, 1000).rig.sim.running()).isFalse();
    assertThat(rig.now().module().controller()).contains("held back");
    assertThat(bus.hold("0000 1388", 100).hold(RUN, 300).rig.sim.running()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10, 20, 30, 40, 50, 60})
  void rule9AnEdgeWithARefusedSetpointDoesNotUndoAKeypadStop(int phase) {
    bus.running().hold("0012 FFFF", 300).hold("0000 FFFF", 300 + phase);
    assertThat(rig.sim.running()).isTrue();

    rig.sim.pressStop();

    assertThat(bus.hold("0012 FFFF", 500).rig.sim.running()).isFalse();
  }

  @Test
  void runWordsThatChangeAllTheTimeLeaveANeighbourItsPolls() {
    BusRig two = new BusRig(WriteMode.ON_CHANGE, BusRate.K19_2, 8, null).running();
    for (int i = 0; i < 50; i++) {
      two.hold("0022 1388", 30).hold("0012 1388", 30);
    }

    assertThat(two.rig.traffic.writes()).hasSizeGreaterThan(10);
    assertThat(two.rig.periods(2).getCount()).isGreaterThan(10);
  }

  @Test
  void rule6APlcHasTheDriveToItselfButAnMesMayWriteParameters() {
    bus.plc.startUp("00 F1", losses(1, 2), 10);
    bus.hold("0001 1388", 200).hold(RUN, 200);
    rig.traffic.clear();
    var refused =
        List.of(
            rig.drive.control().setpoint(rig.caller(), 10),
            rig.drive.control().resetFault(rig.caller()),
            rig.drive.pkw().writeRegister(rig.caller(), 0x2000, 0x22),
            rig.drive.processData().setUserParameters(rig.caller(), UserParameters.DEFAULTS));
    var recipe = rig.drive.pkw().writeRegister(rig.caller(), 0x010A, 77);
    bus.hold(RUN, 500);

    assertThat(refused).allMatch(request -> request.join().status() == Status.LOCKED);
    assertThat(recipe.join().isGood()).isTrue();
    assertThat(rig.traffic.writes()).containsExactly("010A=004D");
    assertThat(rig.now().wordToDrive(0).value()).isEqualTo(0x12);
    assertThat(rig.now().module().userParameters().lossSpComTreat()).isEqualTo(2);
    assertThat(rig.now().module().userParameters().doutLen()).as("cut to the module").isEqualTo(2);

    bus.idle(1200);
    assertThat(rig.now().module().userParameters()).isEqualTo(UserParameters.DEFAULTS);
    assertThat(rig.status(rig.drive.control().setpoint(rig.caller(), 10))).isEqualTo(Status.GOOD);
  }

  @Test
  void rule6And7APlcTakesOverARunningMotorFromAClient() {
    rig.running();
    bus.idle(10).started().hold("0000 0000", 200);
    rig.controller.lose("gone");
    assertThat(bus.hold("0000 0000", 500).rig.sim.running()).isTrue();

    assertThat(bus.idle(1200).rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void rule6APlcThatCommandsTakesOverFromALockHolderWithAnAuditEntry(int inWords) {
    List<String> acts = new ArrayList<>();
    rig.drive.audit(done -> acts.add(done.action() + " by " + done.who().user()));
    rig.result(rig.drive.lock().take(rig.caller(), ""));
    bus.idle(10).plc.startUp("00 F1", parameters("2000 2001 0000 0000", inWords, 1, 0), 10);
    bus.hold("0001 0000", 300);

    assertThat(rig.now().module().lockHolder() == null).isEqualTo(inWords > 0);
    assertThat(acts)
        .isEqualTo(
            inWords > 0
                ? List.of("Lock.InitLock by operator", "TakeOver by PLC", "0x2000 by PLC")
                : List.of("Lock.InitLock by operator"));
  }

  @Test
  void rule6APlcThatOnlyReadsLeavesTheDriveToOthers() {
    bus.plc.startUp("00 F1", parameters("2000 2001 0000 0000", 0, 1, 0), 10);
    var start = bus.hold("0001 0001", 100).rig.drive.control().start(rig.caller(), 50, false);
    bus.hold("0001 0002", 300).idle(1500);

    assertThat(start.join().isGood()).isTrue();
    assertThat(rig.traffic.writes()).containsExactly(START);
  }

  @Test
  void rule7LossDpComTreat0CarriesOnAndTheReturningPlcCanStop() {
    bus.running().plc.startUp("00 F1", losses(0, 0), 10);
    bus.hold(RUN, 100).plc.globalControl(0x02);
    bus.hold("0000 0000", 300).idle(1500);
    assertThat(rig.traffic.writes()).isEmpty();

    assertThat(bus.started().hold("0001 1388", 200).rig.sim.running()).isFalse();
  }

  @Test
  void rule7APlcThatUnmapsItsControlWordHasLetGo() {
    bus.running().plc.startUp("00 F1", parameters("0000 2001 0000 0000", 2, 1, 0), 10);
    assertThat(bus.hold(RUN, 300).rig.sim.running()).isFalse();
  }

  @Test
  void rule8ShuttingDownStopsThePlcsMotor() {
    bus.running();
    assertThat(rig.line.shutDown()).isTrue();
    assertThat(rig.traffic.writes()).containsExactly(STOP);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0A, 08 0E 00 02 08 DB 0A 03 00 00 00 00 00 00 00 00, 0A, false",
    "1, 0A, 08 0C 00 02 08 DB 0A 03 00 00 00 00 00 00 00 00, 08, true",
    "2, 08, 00 0C 00 02 08 DB, 08, true"
  })
  void lossSpComTreat(
      int treat, String announced, String diagnosis, String afterReading, boolean carriesOn) {
    bus.running().plc.startUp("00 F1", losses(1, treat), 10);
    rig.cutCable();

    assertThat(bus.hold(RUN, 1500).inputs).isEqualTo(announced + ": 0000 0000");
    assertThat(bus.plc.diagnosis()).isEqualTo(diagnosis);
    assertThat(rig.now().diagnosticBytes().toString()).startsWith(diagnosis);
    assertThat(bus.plc.exchange(RUN)).startsWith(afterReading);

    rig.mend();
    assertThat(bus.hold(RUN, 1000).plc.diagnosis()).isEqualTo("00 0C 00 02 08 DB");
    assertThat(rig.sim.running()).isEqualTo(carriesOn);
  }

  @Test
  void aRunThatWasSetDuringASuspensionIsNoEdge() {
    bus.started().hold("0001 1388", 200).rig.cutCable();
    bus.hold("0001 1388", 700).every10Ms(500, bus.plc::diagnosis).rig.mend();
    bus.every10Ms(1000, bus.plc::diagnosis).hold(RUN, 500);

    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void syncHoldsAStartBackUntilTheNextSync() {
    bus.started().hold("0001 1388", 200).plc.globalControl(0x20);
    assertThat(bus.hold(RUN, 500).rig.sim.running()).isFalse();

    bus.plc.globalControl(0x20);
    assertThat(bus.idle(200).rig.sim.running()).isTrue();
  }

  @Test
  void rule10APkwWriteInAThousandTelegramsIsOneWriteEvenAcrossABreak() {
    String write = "2008 0000 0000 0001 0000 0000";
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(NO_PKW + "0000 0000", 300);
    assertThat(bus.plc.exchange(write)).startsWith("08: " + NO_PKW);
    bus.hold(write, 10_000).idle(1500).plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);

    assertThat(bus.hold(write, 500).inputs).startsWith("08: 1008 0000 0000 0001");
    assertThat(rig.traffic.writes()).containsExactly("0008=0001");
    assertThat(bus.plc.exchange("2008 0000 0000 0002 0000 0000")).startsWith("08: " + NO_PKW);
  }

  @Test
  void aRepeatedPkwReadIsRefreshedAndNeverAnswersTheNextRequest() {
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    assertThat(bus.hold("1109 0000 0000 0000 0000 0000", 300).inputs)
        .startsWith("08: 1109 0000 0000 0064");
    rig.sim.setParameter(0x0109, 55);
    assertThat(bus.hold("1109 0000 0000 0000 0000 0000", 500).inputs)
        .startsWith("08: 1109 0000 0000 0037");

    Set<String> seen = new HashSet<>();
    bus.hold("1101 0000 0000 0000 0000 0000", 10)
        .every10Ms(
            500,
            () -> seen.add(bus.plc.exchange("1102 0000 0000 0000 0000 0000").substring(4, 24)));
    assertThat(seen).containsOnly(NO_PKW, "1102 0000 0000 0898 ");
  }

  @Test
  void rule2And9APkwRunIsWatchedAndOneThatIsHeldFromTheStartIsRefused() {
    String run = "20C0 2000 0000 0012 0000 0000";
    bus.plc.startUp("F3 F1", parameters("0000 0000 0000 0000", 0, 1, 0), 10);
    assertThat(bus.hold(run, 300).inputs).startsWith("08: 70C0 2000 0000 0001");

    assertThat(bus.hold("20C0 2000 0000 0000 0000 0000", 200).hold(run, 300).rig.sim.running())
        .isTrue();
    bus.idle(1200).plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(run, 500);
    assertThat(rig.traffic.writes()).containsExactly("2000=0000", "2000=0012", STOP);
  }

  @Test
  void rule9ZerosAtTheTailOfAClearAreNoEdgeButLastingOnesAre() {
    bus.running().plc.globalControl(0x02);
    bus.hold("0000 0000", 500).plc.globalControl(0);
    assertThat(bus.hold("0000 0000", 30).hold(RUN, 500).rig.sim.running()).isFalse();

    bus.idle(1200).plc.globalControl(0x02);
    bus.started().hold("0000 0000", 1000).plc.globalControl(0);
    assertThat(bus.hold(RUN, 500).rig.sim.running()).as("in STOP from the start").isFalse();

    assertThat(bus.idle(1200).started().hold("0000 0000", 300).hold(RUN, 300).rig.sim.running())
        .isTrue();
  }

  @Test
  void rule7AMotorThatWasTakenOverRunningIsStoppedEvenIfItsDriveIsLostFirst() {
    rig.running().replaceBridge();
    bus = new BusRig(rig, BusRate.K19_2);
    bus.idle(10).started().hold("0000 0000", 200).rig.cutCable();
    bus.hold("0000 0000", 1500).rig.mend();

    assertThat(bus.hold("0000 0000", 1000).rig.sim.running()).isFalse();
  }

  @Test
  void rule9EveryCycleRespectsAnOperatorsStopFromWhileThePlcWasAway() {
    everyCycle();
    bus.running().plc.startUp("00 F1", losses(0, 0), 10);
    rig.result(bus.hold(RUN, 100).idle(1200).rig.drive.control().stop(rig.caller()));

    assertThat(bus.idle(500).started().hold(RUN, 1000).rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0, 0010 0020 0011, FORWARD", "1, 0021, REVERSE", "0, 0010 0020 0001, REVERSE"})
  void rule9AStartTakesTheDirectionThatThePlcNamedLast(
      int lostWrites, String words, StatusWord.Direction direction) {
    bus.started()
        .hold("0001 1388", 300)
        .rig
        .fail(lostWrites, Traffic::isWrite, LineFault.LOST_REQUEST);
    Stream.of(words.split(" ")).forEach(word -> bus.hold(word + " 1388", 10));
    bus.idle(500).hold("0002 1388", 500);

    assertThat(rig.sim.running()).isTrue();
    assertThat(rig.now().status().value().direction()).isEqualTo(direction);
  }

  @Test
  void rule9ADirectionOrATripThatGotNoAnswerIsSentAgainWithoutTheRunBits() {
    bus.plc.startUp("00 F3", parameters("2000 2001 2002 0000", 3, 1, 1), 10);
    bus.hold("0001 1388 0000 0000", 200).hold("0012 1388 0000 0000", 300).rig.traffic.clear();
    rig.fail(1, Traffic::isWrite, LineFault.LOST_REQUEST);
    bus.hold("0022 1388 0000 0000", 1000).rig.fail(1, Traffic::isWrite, LineFault.LOST_REQUEST);
    bus.hold("0022 1388 0001 0000", 1000);

    assertThat(rig.traffic.writes())
        .containsExactly("2000=0020", "2000=0020", "2002=0001", "2002=0001");
  }

  @Test
  void rule9ADirectionThatTheDriveIgnoredIsSentAgainWhenTheBusHasTheDriveBack() {
    bus.running();
    rig.sim.setParameter(0x0201, 1);
    bus.hold("0022 1388", 500).rig.traffic.clear();
    rig.sim.setParameter(0x0201, 3);
    bus.hold("0022 1388", 500);

    assertThat(rig.traffic.writes()).containsExactly("2000=0020");
    assertThat(rig.now().status().value().reverseCommanded()).isTrue();
  }

  @Test
  void rule9ALifeBitInTheControlWordDoesNotStarveTheSetpoint() {
    bus.running();
    IntStream.range(0, 50)
        .forEach(
            i ->
                bus.hold("%04X %s".formatted(0x12 + i % 2 * 0x8000, i < 25 ? "1388" : "01F4"), 20));

    assertThat(rig.sim.parameter(0x020C)).isEqualTo(500);
  }

  @Test
  void rule9ASetpointThatMetABusyDriveIsTriedAgainAndOneAboveTheTopGoesBeforeItsEdge() {
    bus.running().rig.sim.refuseWrites(6);
    bus.hold("0012 01F4", 300).rig.sim.refuseWrites(0);
    assertThat(bus.hold("0012 01F4", 1200).rig.sim.parameter(0x020C)).isEqualTo(500);

    bus.hold("0001 01F4", 500).rig.traffic.clear();
    bus.hold("0012 2710", 500);
    assertThat(rig.traffic.writes()).containsExactly("2001=2710");
    assertThat(rig.now().module().controller()).contains("refuses its setpoint");
  }

  @Test
  void rule10AHeldWordForAParameterThatActsIsWrittenOnceAcrossBreaks() {
    for (int round = 0; round < 3; round++) {
      bus.plc.startUp("00 F1", parameters("0008 0000 0000 0000", 1, 0, 1), 10);
      bus.hold(round == 0 ? "0000 0000" : "0457 0000", 300).hold("0457 0000", 300).idle(1200);
    }

    assertThat(rig.traffic.writes()).containsExactly("0008=0457");
  }

  @Test
  void rule5And9APkwRunThatWaitsOrIsRepeatedDoesNotUndoAStop() {
    String run = "20C0 2000 0000 0012 0000 0000";
    String read = "11C1 2000 0000 0000 0000 0000";
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold("2109 0000 0000 0037 0000 0000", 10)
        .hold(run, 10)
        .rig
        .drive
        .control()
        .stop(rig.caller());
    bus.hold(run, 500).hold(read, 300).hold(run, 300);

    assertThat(bus.inputs).startsWith("08: 70C0");
    assertThat(rig.traffic.writes()).containsExactly(STOP, "0109=0037");
  }

  @Test
  void rule5APkwStopThatIsHeldAcrossABreakIsSentAgain() {
    String stop = "20C0 2000 0000 0001 0000 0000";
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    rig.result(bus.hold(stop, 300).idle(1500).rig.drive.control().start(rig.caller(), 50, false));
    bus.idle(10).plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);

    assertThat(bus.hold(stop, 300).rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {NO_PKW + RUN, "20C0 2000 0000 0012 0000 0000"})
  void rule4ZerosAtTheTailOfAClearAreNoEdgeForANewBridgeEither(String heldRun) {
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);

    assertThat(bus.hold(NO_PKW + "0000 0000", 30).hold(heldRun, 500).rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "20C0 2000 0000 0030, ''",
    "20C0 2000 0000 0031, 2000=0001",
    "20C2 2000 0000 0002, ''",
    "20C2 2000 0000 0003, 2002=0001"
  })
  void rule9AToggleOrResetInTheFirstPkwRequestIsLeftOut(String request, String written) {
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(request + " 0000 0000", 500);

    assertThat(String.join(" ", rig.traffic.writes())).isEqualTo(written);
  }

  @Test
  void aPkwReadThatIsHeldAcrossABreakNeverGetsTheValueFromBeforeIt() {
    String read = "1109 0000 0000 0000 0000 0000";
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(read, 300).idle(1500).rig.sim.setParameter(0x0109, 55);
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);

    Set<String> seen = new HashSet<>();
    bus.every10Ms(300, () -> seen.add(bus.plc.exchange(read).substring(4, 24)));
    assertThat(seen).containsOnly(NO_PKW, "1109 0000 0000 0037 ");
  }

  @Test
  void aLineThatHangsEndsTheExchange() {
    bus.running();
    rig.clock.advance(6000);
    rig.checkForHang();
    bus.send(Bytes.EMPTY, millis(20));

    assertThat(bus.plc.exchange(RUN)).isEqualTo("RS");
  }

  @Test
  void rule4AResetBitWithoutAFaultStopsNothing() {
    bus.plc.startUp("00 F3", parameters("2000 2001 2002 0000", 3, 1, 1), 10);
    bus.hold("0001 1388 0000 0000", 300).hold(RUN + " 0000 0000", 500);
    rig.traffic.clear();
    bus.hold(RUN + " 0002 0000", 500).hold(RUN + " 0000 0000", 2000);

    assertThat(rig.traffic.writes()).doesNotContain(STOP, "2002=0002");
    assertThat(rig.sim.running()).isTrue();
  }

  @Test
  void rule5AStopThatTheDriveIgnoresIsSentAgainWhenTheBusHasItBack() {
    bus.running().rig.sim.setParameter(0x0201, 1);
    bus.hold("0001 1388", 1000);
    assertThat(rig.sim.running()).isTrue();
    rig.sim.setParameter(0x0201, 3);

    assertThat(bus.hold("0001 1388", 500).rig.sim.running()).isFalse();
  }

  @Test
  void rule6APlcWithoutOutputWordsLeavesClientsTheirMapping() {
    rig.result(rig.drive.processData().writeWord(rig.caller(), 0, 0x12));
    bus.plc.startUp("00 F1", parameters("2000 2001 0000 0000", 0, 1, 1), 10);
    bus.hold("0000 0000", 300);
    assertThat(rig.sim.running()).isTrue();

    var results =
        List.of(
            rig.drive.processData().writeWord(rig.caller(), 1, 1000),
            rig.drive.processData().writeWord(rig.caller(), 0, 0x01));
    bus.hold("0000 0000", 500);
    assertThat(results).allMatch(result -> result.join().isGood());
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void rule9AFactoryResetIsDoneOnlyIfItIsNotThePlcsFirstRequest() {
    String reset = "2002 0000 0000 000A 0000 0000";
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    assertThat(bus.hold(reset, 2000).inputs).startsWith("08: 7002");
    assertThat(rig.traffic.writes()).isEmpty();

    bus.hold(NO_PKW + "0000 0000", 100).hold(reset, 500);
    assertThat(rig.traffic.writes()).containsExactly("0002=000A");
  }

  @Test
  void rule5AStopWordBehindAMappingThatThePlcBarsGoesAtOnce() {
    bus.running();
    var swapped =
        new UserParameters(
            List.of(0x2001, 0x2000, 0, 0), UserParameters.DEFAULTS.dataOutput(), 1, 2, 2, 1, 0);
    IntStream.range(0, 10)
        .forEach(i -> rig.drive.pkw().writeRegister(rig.caller(), 0x0500 + i, 100));
    rig.drive.processData().setUserParameters(rig.caller(), swapped);
    rig.drive.processData().writeWord(rig.caller(), 0, 0x01);

    assertThat(bus.hold(RUN, 300).rig.traffic.writes()).startsWith(STOP);
  }

  @ParameterizedTest
  @CsvSource({"0x0201, 0022 1388, 2000=0020", "0x0200, 0012 0BB8, 2001=0BB8"})
  void rule9WhatTheDriveHasIgnoredBetweenTwoPollsIsSentAgain(
      int source, String words, String write) {
    bus.running();
    AtomicInteger writes = new AtomicInteger();
    rig.wire.inject(
        request -> {
          boolean away = Traffic.isWrite(request) && writes.incrementAndGet() == 1;
          rig.sim.setParameter(source, away ? 1 : 3);
          if (writes.get() == 1 && !away) {
            // The simulated drive keeps a setpoint that it does not use. A real one need not.
            rig.sim.setParameter(0x020C, 5000);
          }
          return LineFault.NONE;
        });
    bus.hold(words, 3000);

    assertThat(rig.traffic.writes()).containsExactly(write, write);
  }

  @Test
  void rule9ADirectionThatTheDriveForbidsIsNotSentForEver() {
    bus.running().rig.sim.setParameter(0x0204, 1);
    bus.hold("0022 1388", 10_000);

    assertThat(rig.traffic.writes()).containsOnly("2000=0020").hasSize(4);
  }

  @Test
  void rule9AChangeOfDirectionNeverUndoesAKeypadStop() {
    bus.running();
    rig.wire.inject(
        request -> {
          if (Traffic.isWrite(request)) {
            rig.sim.pressStop();
          }
          return LineFault.NONE;
        });

    assertThat(bus.hold("0022 1388", 500).rig.sim.running()).isFalse();
  }

  @Test
  void rule9ADirectionThatTheWordNoLongerNamesIsNotEnforced() {
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(NO_PKW + "0001 1388", 200).hold(NO_PKW + RUN, 500).hold(NO_PKW + "0001 1388", 500);
    bus.hold("20C0 2000 0000 0020 0001 1388", 300).hold(NO_PKW + "0002 1388", 2000);

    assertThat(rig.traffic.writes()).endsWith("2000=0002,1388");
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 60, 500})
  void rule9AJogBecomesARunStraightAfterAPoll(int jogMs) {
    bus.started().hold("0001 1388", 400).hold("0013 1388", jogMs).hold(RUN, 500);

    assertThat(String.join(";", rig.traffic.requests())).contains("read 2100x5;2000=0012");
    assertThat(rig.now().status().value().jogging()).isFalse();
  }

  @Test
  void anEdgeDuringARecipeStartsNothing() {
    bus.started().hold("0001 1388", 200);
    var recipe =
        rig.drive
            .recipes()
            .write(
                rig.caller(),
                List.of("P05.00", "P05.01", "P05.02"),
                List.of(1.0, 1.0, 1.0),
                Recipe.Kind.RECIPE);
    bus.hold("0001 1388", 400).hold(RUN, 3000);

    assertThat(recipe.join().status()).isEqualTo(Status.GOOD);
    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.now().module().controller()).contains("held back");
  }

  @Test
  void rule7AClientThatAPlcHasOnlyDisplacedCountsAgain() {
    rig.running();
    bus.idle(10).plc.startUp("00 F1", losses(0, 0), 10);
    bus.hold("0000 0000", 200);
    rig.controller.lose("gone");

    assertThat(bus.hold("0000 0000", 500).rig.sim.running()).isTrue();
    assertThat(bus.idle(1500).rig.sim.running()).isFalse();
  }
}
