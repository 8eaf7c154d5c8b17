package drivebridge.front.profibus;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.front.profibus.setup.BusRate;
import drivebridge.gateway.Rig;
import drivebridge.gateway.journal.JournalContents;
import drivebridge.gateway.journal.StationMemory;
import drivebridge.gateway.model.LineSettings.WriteMode;
import drivebridge.support.files.StoredJson;
import drivebridge.testing.DpMaster;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** What a PLC runs, has set or has had done, when the bridge restarts or reloads under it. */
class PlcAcrossRestartsTest {
  private static final String RUN = "0012 1388";
  private static final String NO_PKW = "0000 0000 0000 0000 ";
  private static final String PROFIDRIVE =
      """
      profibus: {port: bus}
      lines: [{name: L, port: sim, drives: [{name: D,
        profibus: {address: 8, profile: profidrive, identNumber: 0x0DB1, fullReference: 10000, parameterMap: delta}}]}]
      """;

  private BusRig bus = new BusRig();
  private Rig rig = bus.rig;

  private void renew(boolean crash) {
    if (crash) {
      rig.restart();
      bus.restart();
    } else {
      rig.change(rig.line.settings(), rig.drives);
      bus.followDrives();
    }
    bus.idle(100);
  }

  private void startUpProfidrive(String module) {
    bus.plc.diagnosis();
    bus.plc.service(61, "88 0A 0A 00 0DB1 01");
    bus.plc.service(62, module);
  }

  @Test
  void aPlcThatReturnsWithinItsGraceKeepsItsRun() {
    bus.running();
    renew(true);
    assertThat(bus.idle(4000).rig.now().module().controller()).contains("before the restart");

    bus.started().hold(RUN, 3000).hold("0022 0BB8", 500);
    assertThat(rig.traffic.writes()).doesNotContain("2000=0001");
    assertThat(rig.now().status().value()).matches(now -> now.running() && now.reverseCommanded());
    assertThat(bus.idle(1500).rig.sim.running()).as("and is watched").isFalse();
  }

  @Test
  void oneThatDoesNotLosesIt() {
    bus.running();
    renew(true);

    assertThat(bus.idle(4800).rig.sim.running()).isTrue();
    assertThat(bus.idle(300).rig.sim.running()).isFalse();
    assertThat(bus.started().hold(RUN, 1000).rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"false, 0000 0000", "true, 0000 0000", "true, 007F 1388"})
  void norDoesOneKeepItThatReturnsWithoutAWord(boolean profidrive, String words) {
    if (profidrive) {
      bus = new BusRig(rig = Rig.of(PROFIDRIVE), BusRate.K19_2);
      startUpProfidrive("F1");
      bus.hold("047E 1388", 200).hold("047F 1388", 500);
      renew(true);
      startUpProfidrive("F1");
    } else {
      bus.running();
      renew(true);
      bus.started();
    }

    assertThat(bus.hold(words, 4000).rig.sim.running()).isTrue();
    assertThat(bus.hold(words, 1500).rig.sim.running()).isFalse();
  }

  @Test
  void oneThatIdlesOnZerosBesideAMotorAtRestIsNotLost() {
    bus.running().hold("0001 1388", 500).hold("0000 0000", 500);
    renew(true);
    rig.traffic.clear();
    bus.started().hold("0000 0000", 7000);

    assertThat(rig.traffic.writes()).isEmpty();
    assertThat(rig.now().alarmCauses().lastLoss()).isNull();
  }

  @ParameterizedTest
  @CsvSource({"0002, 1109, true", "0000, 1109, true", "0000, 0000, false"})
  void aRunThroughPkwIsKeptByAnyRequest(String dinLen, String request, boolean kept) {
    String parameters = DpMaster.DEFAULTS.replace("0001 0002 0002", "0001 " + dinLen + " 0002");
    bus.plc.startUp("F3 F1", parameters, 10);
    bus.hold("1109 0000 0000 0000 0000 0000", 300).hold("20C0 2000 0000 0012 0000 0000", 300);
    renew(true);
    bus.plc.startUp("F3 F1", parameters, 10);

    assertThat(bus.hold(request + " 0000 0000 0000 0000 0000", 6000).rig.sim.running())
        .isEqualTo(kept);
  }

  @Test
  void onALongLineTheGraceDoesNotWaitForTheTopFrequency() {
    String others =
        IntStream.range(1, 20)
            .mapToObj(unit -> "{name: N%d, unit: %d}, ".formatted(unit, unit))
            .collect(joining());
    bus =
        new BusRig(
            rig = Rig.of(PROFIDRIVE.replace("{name: D,", others + "{name: D, unit: 20,")),
            BusRate.K19_2);
    startUpProfidrive("F1");
    bus.hold("047E 1388", 2000).hold("047F 1388", 2000);
    renew(true);
    startUpProfidrive("F1");
    bus.hold("047F 1388", 8000);

    assertThat(rig.sims.get(19).running()).isTrue();
  }

  @Test
  void aHeldWriteIsDoneOnceForEachDriveThatTheStationStandsFor() {
    String line =
        "profibus: {port: bus}\nlines: [{name: L, port: sim, drives: [{name: A%s}, {name: B, unit: 2%s}]}]";
    String station = ", profibus: {address: 8}";
    String write = "2109 0000 0000 0037 0000 0000";
    bus = new BusRig(rig = Rig.of(line.formatted(station, "")), BusRate.K19_2);
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(write, 400);
    rig.change(Rig.line(line.formatted("", station)), rig.drives);
    bus.followDrives();
    bus.idle(300).plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(write, 2500);
    assertThat(rig.sims.get(1).parameter(0x0109)).isEqualTo(0x37);

    renew(true);
    rig.change(Rig.line(line.formatted(station, "")), rig.drives);
    bus.followDrives();
    rig.sims.get(0).setParameter(0x0109, 77);
    bus.idle(300).plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(write, 2500);
    assertThat(rig.sims.get(0).parameter(0x0109)).isEqualTo(77);
  }

  @Test
  void writesThatAPlcCyclesThroughSpareTheDisk() {
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    JournalContents first = rig.disk;
    for (int i = 0; i < 20; i++) {
      bus.hold("2109 0000 0000 0064 0000 0000", 150).hold("210A 0000 0000 0064 0000 0000", 150);
    }

    assertThat(rig.disk).isSameAs(first);
  }

  @Test
  void aSecondCrashEndsTheGrace() {
    bus.running();
    renew(true);
    renew(true);

    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void aProfidriveStationIsStillInOperation() {
    bus = new BusRig(rig = Rig.of(PROFIDRIVE), BusRate.K19_2);
    startUpProfidrive("F1");
    bus.hold("047E 1388", 200).hold("047F 1388", 6000);
    renew(true);
    startUpProfidrive("F1");

    assertThat(bus.hold("047F 1D4C", 6000).inputs).endsWith("1337 1D4C");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPkwWriteThatIsHeldIsDoneOnce(boolean crash) {
    String write = "2109 0000 0000 0037 0000 0000";
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(write, 1200).rig.sim.setParameter(0x0109, 77);
    renew(crash);
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);

    assertThat(bus.hold(write, 500).inputs).contains("1109 0000 0000 0037");
    assertThat(rig.sim.parameter(0x0109)).isEqualTo(77);

    bus.hold(NO_PKW + "0000 0000", 100).hold(write, 500);
    assertThat(rig.sim.parameter(0x0109)).as("asked anew").isEqualTo(0x37);
  }

  @Test
  void aShutdownStoresAWriteThatHasOnlyJustBeenDone() {
    String write = "2109 0000 0000 0037 0000 0000";
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(write, 400).rig.sim.setParameter(0x0109, 77);
    bus.stop();
    rig.run(200);
    renew(true);
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(write, 500);

    assertThat(rig.sim.parameter(0x0109)).isEqualTo(77);
  }

  @Test
  void aPasswordThroughPkwNeverReachesTheDisk() {
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(NO_PKW + "0000 0000", 300).hold("2008 0000 0000 04D2 0000 0000", 1500).idle(1500);

    assertThat(rig.traffic.writes()).containsExactly("0008=04D2");
    assertThat(rig.disk.stations()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRunThatAlternatesWithReadsIsNoEdge(boolean crash) {
    String run = "20C0 2000 0000 0012 0000 0000";
    String read = "1109 0000 0000 0000 0000 0000";
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    assertThat(bus.hold(read, 300).hold(run, 300).rig.sim.running()).isTrue();
    rig.sim.pressStop();
    renew(crash);
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);

    assertThat(bus.hold(read, 500).hold(run, 500).rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theSelectionOfProcessDataLasts(boolean crash) {
    bus = new BusRig(rig = Rig.of(PROFIDRIVE), BusRate.K19_2);
    startUpProfidrive("F3 F1");
    bus.hold("2394 0100 0000 0007 0000 0000", 100).hold(NO_PKW + "0000 0000", 100);
    renew(crash);

    assertThat(rig.now().module().profidrive().selection()).startsWith(7);
  }

  @Test
  void underEveryCycleAnOperatorsStopOutlastsARestart() {
    bus = new BusRig(WriteMode.EVERY_CYCLE, BusRate.K19_2, 8).running();
    rig = bus.rig;
    rig.drive.control().stop(rig.caller());
    bus.hold(RUN, 1000);
    renew(true);

    assertThat(bus.started().hold(RUN, 1000).rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theBarOnAHeldRunOutlastsACorrectionOfThePort(boolean onASpare) {
    bus = new BusRig(WriteMode.EVERY_CYCLE, BusRate.K19_2, 8).running();
    rig = bus.rig;
    JournalContents archived = rig.onASpare(rig.disk);
    rig.drive.control().stop(rig.caller());
    bus.hold(RUN, 1000);
    JsonMapper json = StoredJson.strictMapper();
    rig.disk =
        json.readValue(
            json.writeValueAsString(onASpare ? archived : rig.disk).replace("the port", "another"),
            JournalContents.class);
    renew(true);

    assertThat(bus.started().hold(RUN, 3000).rig.sim.running()).isFalse();
    assertThat(bus.hold("0001 1388", 300).hold(RUN, 500).rig.sim.running()).isTrue();
  }

  @Test
  void aSpareRefusesAWriteThatIsHeldFromAfterItsArchive() {
    String write = "2109 0000 0000 0037 0000 0000";
    JournalContents archived = rig.onASpare(rig.disk);
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold(write, 1200).rig.sim.setParameter(0x0109, 77);
    rig.disk = archived;

    for (int start = 0; start < 2; start++) {
      renew(true);
      bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
      assertThat(bus.hold(write, 500).inputs).contains("7109 0000 0000 0001");
      assertThat(rig.sim.parameter(0x0109)).isEqualTo(77);
    }
    bus.hold(NO_PKW + "0000 0000", 100).hold(write, 500);
    assertThat(rig.sim.parameter(0x0109)).as("asked anew").isEqualTo(0x37);
    assertThat(rig.drive.stationNotes().now().age()).isEqualTo(StationMemory.Age.CURRENT);
  }

  @Test
  void aSpareSendsAStopThatIsHeld() {
    bus.running();
    rig.disk = rig.onASpare(rig.disk);
    renew(true);
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);

    assertThat(bus.hold("20C0 2000 0000 0001 0000 0000", 500).rig.sim.running()).isFalse();
  }

  @Test
  void aPlcThatStartsAndStopsByItselfWritesTheJournalOnce() {
    bus.running();
    JournalContents first = rig.disk;
    for (int i = 0; i < 5; i++) {
      bus.hold("0001 1388", 500).hold(RUN, 500);
    }

    assertThat(rig.disk).isSameAs(first);
  }
}
