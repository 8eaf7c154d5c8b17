package drivebridge.front.profibus;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.SerialFormat;
import drivebridge.field.link.serial.Rs485Mode;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.front.profibus.setup.BusSettings;
import drivebridge.front.profibus.setup.Gsd;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.testing.DpMaster;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A PLC that speaks PROFIdrive, down to the motor, in virtual time. The top frequency is 60 Hz. */
class ProfidriveTest {
  private static final String NO_PKW = "0000 0000 0000 0000 ";

  private BusRig bus;
  private Rig rig;

  @BeforeEach
  void start() {
    start("VFD-E", "", "F1");
  }

  private void start(String family, String userParameters, String module) {
    rig =
        Rig.of(
            """
        profibus: {port: bus}
        lines: [{name: L, port: sim, writeMode: every-cycle, drives: [{name: D, family: %s, userParameters: {%s},
          profibus: {address: 8, profile: profidrive, identNumber: 0x0DB1, fullReference: 10000, parameterMap: delta}}]}]
        """
                .formatted(family, userParameters));
    bus = new BusRig(rig, BusRate.K19_2);
    startUp(module);
  }

  private void startUp(String module) {
    bus.plc.diagnosis();
    bus.plc.service(61, "88 0A 0A 00 0DB1 01 112233");
    bus.plc.service(62, module);
  }

  private String hold(String outputs, int milliseconds) {
    return bus.hold(outputs, milliseconds).inputs.substring(4);
  }

  private void run() {
    hold("047E 1388", 100);
    hold("047F 1388", 6000);
    assertThat(rig.sim.running()).isTrue();
    rig.traffic.clear();
  }

  private void assertNeedsOff1First() {
    assertThat(hold("047F 1388", 8000)).isEqualTo("0270 0000");
    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.traffic.writes()).noneMatch(write -> write.startsWith("2000=0012"));
    run();
  }

  @Test
  void walksUpToOperationAndDownAgain() {
    assertThat(hold("0000 0000", 200)).isEqualTo("0240 0000");
    assertThat(rig.traffic.writes()).isEmpty();
    assertThat(hold("047E 1388", 200)).isEqualTo("0231 0000");
    assertThat(hold("0477 1388", 200)).isEqualTo("0233 0000");
    assertThat(hold("047F 1388", 1000)).startsWith("1237");
    assertThat(hold("047F 1388", 5000)).isEqualTo("1337 1388");
    assertThat(hold("0477 1388", 200)).startsWith("1233");
    assertThat(hold("047E 1388", 6000)).isEqualTo("0231 0000");
    assertThat(rig.traffic.writes())
        .containsExactly("2000=0001", "2000=0012,0BB8", "2000=0001", "2000=0001");
  }

  @ParameterizedTest
  @CsvSource({
    "F3 71, PPO 1",
    "71, PPO 3",
    "00 71, PPO 3",
    "F3 75, PPO 2",
    "75, PPO 4",
    "73 71, ''",
    "31, ''",
    "'', ''",
    "00 F3 71, ''"
  })
  void takesProcessWordsThatAreConsistentOneByOne(String identifiers, String module) {
    startUp(identifiers);
    assertThat(bus.idle(100).station().module()).isEqualTo(module);
  }

  @Test
  void eachOffIsSentWhileTheMotorRuns() {
    rig.sim.runFromTerminals();
    hold("047E 0000", 2000);
    rig.sim.setParameter(0x0201, 3);

    hold("047C 0000", 200);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void aZeroReferenceStartsForwardAndAForbiddenDirectionGetsNoSpeed() {
    hold("047E EC78", 100);
    hold("047F EC78", 1000);
    hold("047E 0000", 3000);
    hold("047F 0000", 300);
    assertThat(rig.traffic.writes()).endsWith("2000=0012,0000");

    rig.sim.setParameter(0x0204, 1);
    assertThat(hold("047F D8F0", 3000)).endsWith(" 0000");
  }

  @Test
  void aRunAloneStartsNothingAndWritesNothing() {
    hold("047F 1388", 1000);
    assertThat(rig.traffic.writes()).isEmpty();
    assertNeedsOff1First();
  }

  @ParameterizedTest
  @CsvSource({"047D, 0260", "047B, 0250"})
  void off2AndOff3StopAndInhibit(String word, String status) {
    run();
    assertThat(hold(word + " 1388", 6000)).isEqualTo(status + " 0000");
    assertNeedsOff1First();
  }

  @ParameterizedTest
  @ValueSource(strings = {"046F", "045F", "043F"})
  void bits4To6StopTheMotorWithoutLeavingOperation(String word) {
    run();
    assertThat(hold(word + " 1388", 6000)).isEqualTo("0237 0000");
    assertThat(hold("047F 1388", 6000)).isEqualTo("1337 1388");
  }

  @Test
  void aFaultIsResetByAnEdgeAndTheHeldRunStartsNothing() {
    run();
    // Without a fault, the reset and the stop before it are left out.
    hold("04FF 1388", 200);
    assertThat(rig.traffic.writes()).isEmpty();
    rig.sim.trip(1);
    assertThat(hold("F4FF 1388", 2000)).isEqualTo("0238 0001");

    hold("047F 1388", 100);
    hold("04FF 1388", 2000);
    assertThat(rig.traffic.writes()).containsOnlyOnce("2002=0002");
    assertNeedsOff1First();
  }

  @Test
  void anOff1FromBeforeTheFaultWasGoneDoesNotCount() {
    run();
    rig.sim.trip(1);
    hold("047E 1388", 500);
    hold("04FE 1388", 100);
    assertNeedsOff1First();
  }

  @ParameterizedTest
  @ValueSource(strings = {"operator", "keypad", "power", "watchdog", "clear", "bit 10"})
  void aStopThatThePlcDidNotAskForInhibits(String cause) {
    run();
    switch (cause) {
      case "operator" -> rig.drive.control().stop(rig.caller());
      case "keypad" -> rig.sim.pressStop();
      case "power" -> {
        rig.sim.power(false);
        assertThat(hold("047F 1388", 1500)).matches("00[03]8 0000");
        rig.sim.power(true);
      }
      case "watchdog" -> {
        bus.idle(1500);
        startUp("F1");
      }
      case "clear" -> {
        bus.plc.globalControl(0x02);
        hold("0000 0000", 300);
      }
      default -> hold("007F 1388", 300);
    }
    assertNeedsOff1First();
  }

  @Test
  void underLossDpComTreat0TheMotorRunsOnAndIsSteeredAgain() {
    start("VFD-E", "lossDpComTreat: 0", "00 F1");
    run();
    hold("007F 0000", 500);
    bus.idle(1500);
    startUp("00 F1");

    assertThat(hold("047F 1D4C", 4000)).isEqualTo("1337 1D4C");
    assertThat(rig.traffic.writes()).doesNotContain("2000=0001");
  }

  @Test
  void anOff1JustBeforeThePlcGoesToStopIsSentEvenUnderLossDpComTreat0() {
    start("VFD-E", "lossDpComTreat: 0", "F1");
    run();

    bus.plc.exchange("047E 1388");
    bus.plc.globalControl(0x02);

    assertThat(bus.idle(300).rig.traffic.writes()).containsExactly("2000=0001");
  }

  @Test
  void aRunGivenWhileTheDriveIsLostDoesNotStartItLater() {
    start("VFD-E", "lossSpComTreat: 2", "F1");
    hold("047E 1388", 200);
    rig.cutCable();
    assertThat(hold("047E 1388", 1000)).isEqualTo("0038 0000");
    hold("047F 1388", 200);
    rig.mend();
    assertNeedsOff1First();
  }

  @ParameterizedTest
  @CsvSource({"true, 0238 0000", "false, 0270 0000"})
  void aStrangersFaultOrRestEndsNoRunOfTheDriveThatIsMeant(boolean tripped, String shown) {
    start("VFD-E", "lossSpComTreat: 1", "F1");
    run();
    rig.cutCable();
    hold("047F 1388", 1000);
    SimulatedDrive stranger = rig.putInPlace(Families.named("MS300"));
    if (tripped) {
      stranger.trip(1);
    }
    rig.mend();
    assertThat(hold("047F 1388", 3000)).isEqualTo(shown);

    rig.cutCable();
    hold("047F 1388", 1000);
    rig.wire.connect(rig.sim);
    rig.mend();

    assertThat(hold("047F 1388", 3000)).isEqualTo("1337 1388");
    assertThat(rig.traffic.writes()).containsExactly("2001=0BB8");
  }

  @ParameterizedTest
  @CsvSource({"false, 1337 1D4C", "true, 0270 0000"})
  void onlyTheRightDriveShowsWhetherARunHasOutlastedASuspendedExchange(
      boolean stopped, String shown) {
    start("VFD-E", "lossSpComTreat: 0, lossDpComTreat: 0", "F1");
    run();
    for (SimulatedDrive next : List.of(rig.putInPlace(Families.named("MS300")), rig.sim)) {
      rig.cutCable();
      bus.hold("047F 1388", 1000);
      if (stopped) {
        rig.sim.pressStop();
      }
      rig.wire.connect(next);
      rig.mend();
      bus.idle(400);
      startUp("F1");
      bus.hold("047F 1388", 3000);
    }

    assertThat(hold("047F 1D4C", 4000)).isEqualTo(shown);
    assertThat(rig.sim.running()).isEqualTo(!stopped);
  }

  @Test
  void aPlcThatReturnsBeforeItsDriveStillSteersTheRun() {
    start("VFD-E", "lossSpComTreat: 1, lossDpComTreat: 0", "F1");
    run();
    rig.cutCable();
    bus.idle(1500);
    startUp("F1");
    hold("047F 1388", 500);
    rig.mend();

    assertThat(hold("047F 1D4C", 5000)).isEqualTo("1337 1D4C");
  }

  @Test
  void aDriveThatIsBackAtRestEndsTheRunOnceItFits() {
    start("VFD-E", "lossSpComTreat: 1", "F1");
    run();
    rig.sim.power(false);
    hold("047F 1388", 1000);
    rig.sim.power(true);

    assertNeedsOff1First();
  }

  @Test
  void theReferenceIsSignedAndClampedAndOthersAreLockedOut() {
    run();
    assertThat(hold("047F EC78", 11_000)).isEqualTo("1337 EC78");
    assertThat(hold("047F 8000", 6000)).isEqualTo("1337 D8F0");
    assertThat(rig.traffic.writes())
        .containsExactly("2001=0000", "2000=0020", "2001=0BB8", "2001=1770");
    assertThat(rig.status(rig.drive.control().setpoint(rig.caller(), 5))).isEqualTo(Status.LOCKED);
  }

  @ParameterizedTest
  @CsvSource({"VFD-E, 0000", "VFD-B, 0366", "VFD-L, 0000", "VFD-M, 0000"})
  void actAndTheProcessDataShowWhatIsSelected(String family, String rpm) {
    start(family, "", "F3 F5");
    String pd = " 0000 0000 0000 0000";
    hold(NO_PKW + "047E 1388" + pd, 100);
    assertThat(hold(NO_PKW + "047F 1388" + pd, 8000))
        .isEqualTo(NO_PKW + "1337 1388 0BB8 0018 013F 0000");

    assertThat(hold("2394 0400 0000 0002 0C7F 1388" + pd, 50))
        .isEqualTo("1394 0400 0000 0002 1337 0BB8 0BB8 0018 013F " + rpm);
    assertThat(hold(NO_PKW + "2C7F 1388" + pd, 50)).startsWith(NO_PKW + "1337 0000");
    assertThat(hold(NO_PKW + "FC7F 1388" + pd, 50)).startsWith(NO_PKW + "1337 1388");
  }

  @ParameterizedTest
  @CsvSource({
    "22BD 0000 0000 0002, 12BD 0000 0000 0002",
    "1064 0000 0000 0000, 1064 0000 0000 1770",
    "1579 0000 0000 0000, 1579 0000 0000 002A",
    "1396 0000 0000 0000, 1396 0000 0000 0008",
    "1394 0200 0000 0000, 1394 0200 0000 0003",
    "1063 0000 0000 0000, 1063 0000 0000 0000",
    "1001 0000 0000 0000, 1001 0000 0000 0BB8",
    "1002 0000 0000 0000, 7002 0000 0000 0000",
    "10C7 0000 0000 0000, 70C7 0000 0000 0000",
    "1394 0500 0000 0000, 7394 0500 0000 0000",
    "21C0 2000 0000 0001, 71C0 2000 0000 0000",
    "2001 0000 0000 0001, 7001 0000 0000 0001",
    "2396 0000 0000 0001, 7396 0000 0000 0001",
    "2579 0000 0000 0001, 7579 0000 0000 0001",
    "22BD 0000 0001 0000, 72BD 0000 0000 0002",
    "2388 0000 0000 0063, 7388 0000 0000 0002",
    "2394 0100 0000 0032, 7394 0100 0000 0002",
    "2064 0000 0000 1388, 7064 0000 0000 0011",
    "62BD 0000 0000 0000, 72BD 0000 0000 0065"
  })
  void theParameterChannelAnswers(String request, String response) {
    start("VFD-E", "", "F3 F1");
    hold(NO_PKW + "047E 1388", 100);
    hold(NO_PKW + "047F 1388", 6000);

    assertThat(hold(request + " 047F 1388", 1000)).startsWith(response);
    assertThat(rig.now().module().counters().of(Counter.PARAMETER_WRITES))
        .isEqualTo(response.startsWith("12BD") ? 1 : 0);
    assertThat(rig.sim.running()).isTrue();
  }

  @Test
  void deltasIdentAndModulesAreRefusedAndTheGsdHasOurs() {
    bus.plc.service(62, "F3 F3");
    assertThat(bus.plc.diagnosis()).startsWith("06").endsWith("0D B1");
    bus.plc.startUp("F5", DpMaster.DEFAULTS, 10);
    assertThat(bus.plc.exchange("047E 0000 0000 0000 0000 0000")).isEqualTo("RS");
    startUp("F5");
    assertThat(hold("047E 0000 1111 2222 3333 4444", 200)).startsWith("0231 0000 0000 0000 0145");

    String gsd =
        Gsd.write(
            new BusSettings("bus", BusRate.K19_2, null, SerialFormat.F8E1, Rs485Mode.LEAVE, 1),
            rig.drive.settings(),
            List.of(),
            "1");
    assertThat(gsd)
        .contains(
            "Ident_Number = 0x0DB1",
            "Max_Input_Len = 20",
            "User_Prm_Data_Len = 0",
            "(PPO 2)\" 0xF3,0xF5",
            "(PPO 4)\" 0x00,0xF5")
        .doesNotContain("EXT CONF", "ExtUserPrmData");
  }

  @Test
  void aFactoryResetIsDoneOnlyIfItIsNotThePlcsFirstRequest() {
    start("VFD-E", "", "F3 F1");
    String reset = "257A 0000 0000 000A 0000 0000";
    assertThat(hold(reset, 1000)).startsWith("757A");
    assertThat(rig.traffic.writes()).isEmpty();

    hold(NO_PKW + "0000 0000", 100);
    hold(reset, 1000);
    assertThat(rig.traffic.writes()).containsExactly("0002=000A");
  }

  @Test
  void anOff1IsSentEvenIfItsPlcIsLostBeforeTheLineHasSeenItsFirstWord() {
    start("VFD-E", "lossDpComTreat: 0", "F1");
    run();
    bus.idle(1500);
    startUp("F1");
    bus.plc.exchange("047E 1388");
    bus.plc.globalControl(0x02);

    assertThat(bus.idle(300).rig.traffic.writes()).containsExactly("2000=0001");
  }

  @ParameterizedTest
  @CsvSource({"30, 0", "300, 1"})
  void aResetBehindTheZerosOfAClearIsNoEdge(int zerosMs, int resets) {
    rig.sim.trip(1);
    bus.idle(200);
    hold("0000 0000", zerosMs);
    hold("04FE 1388", 500);

    assertThat(rig.traffic.writes()).filteredOn("2002=0002"::equals).hasSize(resets);
  }
}
