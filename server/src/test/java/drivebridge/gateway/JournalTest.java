package drivebridge.gateway;

import static drivebridge.support.time.Clock.millis;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.gateway.control.Duty;
import drivebridge.gateway.control.Owed;
import drivebridge.gateway.control.Settings;
import drivebridge.gateway.journal.Journal;
import drivebridge.gateway.journal.JournalContents;
import drivebridge.gateway.journal.JournalFile;
import drivebridge.gateway.journal.KnownDrive;
import drivebridge.gateway.journal.Place;
import drivebridge.gateway.journal.StationMemory;
import drivebridge.gateway.journal.StationNotes;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.DriveSettings.OnLoss;
import drivebridge.gateway.model.LineSettings;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.module.UserParameters;
import drivebridge.support.time.Clock;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the bridge owes a motor outlasts a crash, a shutdown and a reload. */
class JournalTest {
  private static final String STOP = "2000=0001";
  private static final String TWO =
      "lines: [{name: L, port: sim, drives: [{name: %s}, {name: %s, unit: 2}]}]";
  private static final UserParameters SWAPPED =
      new UserParameters(
          List.of(0x2001, 0x2000, 0, 0), UserParameters.DEFAULTS.dataOutput(), 1, 2, 2, 1, 0);

  private final Rig rig = new Rig();

  private static LineSettings line(String yaml) {
    return Rig.line(yaml);
  }

  @Test
  void theNewProcessSendsTheStopThatTheOldOneOwed() {
    rig.running().restart();
    List<String> trail = new ArrayList<>();
    rig.drive.audit(done -> trail.add(done.action() + " " + done.status()));
    rig.run(1000);
    assertThat(rig.traffic.requests()).startsWith("read 2100x5", STOP);
    assertThat(rig.sim.running()).isFalse();
    assertThat(trail).containsExactly("InheritedStop GOOD");
    assertThat(rig.now().alarmCauses().lastLoss().stopping()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"terminals", "continue", "handed off", "stopped long ago"})
  void aMotorThatIsOwedNothingIsLeftAlone(String how) {
    Rig own = how.equals("continue") ? new Rig(1, OnLoss.CONTINUE) : rig;
    switch (how) {
      case "terminals" -> own.sim.runFromTerminals();
      case "handed off" -> {
        own.running().result(own.drive.lock().take(own.caller(), ""));
        own.result(own.drive.lock().exit(own.caller()));
      }
      case "stopped long ago" -> {
        own.running().result(own.drive.control().stop(own.caller()));
        own.run(31_000);
      }
      default -> own.running();
    }
    own.settled().restart();
    own.run(7000);

    assertThat(own.traffic.writes()).isEmpty();
  }

  @Test
  void aKeptStopOutlastsRestartsUntilItIsDone() {
    rig.running().replaceBridge();
    rig.cutCable();
    rig.result(rig.drive.control().stop(rig.caller()));
    for (int i = 0; i < 2; i++) {
      assertThat(rig.shutDown()).isFalse();
      rig.restart();
      rig.run(40_000);
    }
    rig.mend();
    rig.run(1000);

    assertThat(rig.sim.running()).isFalse();
    assertThat(rig.shutDown()).isTrue();
    assertNothingIsOwed();
  }

  @Test
  void aStopThatIsCalledKeptWhileTheLineHangsOutlastsARestart() {
    rig.running().replaceBridge();
    rig.settled().clock.advance(6000);
    rig.checkForHang();

    assertThat(rig.drive.control().stop(rig.caller()).join().status())
        .isEqualTo(Status.NO_COMMUNICATION);
    rig.clock.advance(50);
    rig.restart();
    rig.run(500);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void aStopThatIsDoneIsNotOwedWhenTheLineHangsOverTheRestOfItsRequest() {
    Rig own = new Rig(1, DriveSettings.OnLoss.CONTINUE).settled();
    List<Sender.Ask> request = new ArrayList<>(List.of(own.drive.control()::stop));
    for (int value = 1; value <= 20; value++) {
      int word = value;
      request.add(caller -> own.drive.pkw().writeRegister(caller, 0x0500, word));
    }
    var results = new Sender(own).send(request);
    assertThat(own.status(results.get(0))).isEqualTo(Status.GOOD);
    own.result(own.drive.control().start(own.caller(), 50, false));
    assertThat(results.get(20)).isNotDone();

    own.clock.advance(6000);
    own.checkForHang();
    own.clock.advance(50);
    own.restart();
    own.run(2000);
    assertThat(own.sim.running()).isTrue();
  }

  @Test
  void aHandOffThatAShutdownOvertakesIsRefusedAndItsMotorStopped() {
    rig.settled().result(rig.drive.lock().take(rig.caller(), ""));
    rig.running();
    var handOff = rig.drive.lock().exit(rig.caller());

    assertThat(rig.shutDown()).isTrue();
    assertThat(handOff.join().status()).isEqualTo(Status.SHUTTING_DOWN);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void whatIsOwedFollowsPortAndUnitWhenNamesChangePlaces() {
    Rig two = new Rig(line(TWO.formatted("A", "B"))).running();
    two.result(two.drives.get(1).control().start(two.caller(), 20, false));
    two.result(two.drives.get(1).lock().take(two.caller(), ""));
    two.result(two.drives.get(1).lock().exit(two.caller()));
    two.wire.inject(request -> request.at(0) == 1 ? LineFault.LOST_REQUEST : LineFault.NONE);
    two.result(two.drive.control().stop(two.caller()));

    two.change(line(TWO.formatted("B", "A")), two.drives);
    two.mend();
    two.run(3000);

    assertThat(two.sims).map(SimulatedDrive::running).containsExactly(false, true);
  }

  @Test
  void theFirstStartWaitsForTheDiskAndLaterOnesAndStopsDoNot() {
    rig.settled().diskStallsUntil = rig.clock.nanos() + millis(500);
    rig.diskWrites = 0;
    var start = rig.drive.control().start(rig.caller(), 50, false);
    rig.run(400);
    assertThat(rig.traffic.writes()).isEmpty();
    assertThat(rig.status(start)).isEqualTo(Status.GOOD);

    rig.diskStallsUntil = Clock.NEVER;
    for (int i = 0; i < 20; i++) {
      assertThat(timeToWire(() -> rig.drive.control().stop(rig.caller()))).isLessThan(millis(50));
      assertThat(timeToWire(() -> rig.drive.control().start(rig.caller(), 50, false)))
          .isLessThan(millis(50));
    }
    assertThat(rig.now().alarmCauses().journalFailing()).isFalse();
    assertThat(rig.diskWrites).isOne();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDiskThatFailsOrStallsTakesNoControlAndRaisesItsAlarm(boolean stalls) {
    rig.settled().diskFails = !stalls;
    rig.diskStallsUntil = stalls ? Clock.NEVER : 0;

    assertThat(timeToWire(() -> rig.drive.control().stop(rig.caller()))).isLessThan(millis(50));
    assertThat(rig.status(rig.drive.control().start(rig.caller(), 50, false)))
        .isEqualTo(Status.GOOD);
    assertThat(rig.now().alarmCauses().journalFailing()).isTrue();

    rig.diskFails = false;
    rig.diskStallsUntil = 0;
    rig.run(2500);
    assertThat(rig.now().alarmCauses().journalFailing()).isFalse();
    rig.restart();
    rig.run(500);
    assertThat(rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aClientsMappingLastsUntilItIsTheConfiguredOneAgain(boolean crash) {
    rig.settled().result(rig.drive.processData().setUserParameters(rig.caller(), SWAPPED));
    if (crash) {
      rig.restart();
    } else {
      rig.change(
          line(
              "lines: [{name: L, port: sim, drives: [{name: Drive1, userParameters: {doutLen: 3}}]}]"),
          rig.drives);
    }

    // As a control word, 0.18 Hz would be "run forward".
    rig.settled().result(rig.drive.processData().writeWord(rig.caller(), 0, 0x0012));
    assertThat(rig.traffic.writes()).containsExactly("2001=0012");

    assertThat(rig.now().module().userParameters().doutLen()).isEqualTo(crash ? 2 : 3);

    rig.result(
        rig.drive
            .processData()
            .setUserParameters(rig.caller(), rig.drive.settings().userParameters()));
    assertNothingIsOwed();
  }

  @ParameterizedTest
  @ValueSource(strings = {"family: VFD-EL", "userParameters: {dinLen: 1}", "removed"})
  void whereEitherMappingMayBeMeantOnlyAStopGoesOut(String change) {
    rig.settled().result(rig.drive.processData().setUserParameters(rig.caller(), SWAPPED));
    if (change.equals("removed")) {
      rig.line.journal().keepNames(Set.of());
    }
    rig.change(
        line(
            "lines: [{name: L, port: sim, drives: [{name: Drive1, %s}]}]"
                .formatted(change.replace("removed", "unit: 1"))),
        rig.drives);
    rig.settled();

    for (int word = 0; word < 2; word++) {
      assertThat(rig.status(rig.drive.processData().writeWord(rig.caller(), word, 0x0012)))
          .isEqualTo(Status.INVALID_STATE);
    }
    rig.result(rig.drive.processData().writeWord(rig.caller(), 0, 4001));
    rig.result(rig.drive.processData().writeWord(rig.caller(), 1, 0x0001));
    rig.result(rig.drive.processData().setUserParameters(rig.caller(), UserParameters.DEFAULTS));
    rig.result(rig.drive.processData().writeWord(rig.caller(), 1, 0x0012));
    assertThat(rig.traffic.writes()).containsExactly(STOP, "2001=0012");
  }

  @Test
  void aReloadLeavesNoDebtForAMotorThatItHasSeenAtRest() {
    rig.settled().result(rig.drive.lock().take(rig.caller(), ""));
    rig.running()
        .result(
            new DriveRemoval(rig.drives, any -> false, Controller.BRIDGE, rig.clock).prepare(true));
    rig.traffic.clear();
    rig.change(rig.line.settings(), rig.drives);
    rig.run(1000);

    assertThat(rig.traffic.writes()).isEmpty();
    assertNothingIsOwed();
  }

  @Test
  void aLockOutlastsAReload() {
    rig.settled().result(rig.drive.lock().take(rig.caller(), ""));
    rig.change(rig.line.settings(), rig.drives);

    assertThat(rig.settled().now().module().lockHolder()).isEqualTo(rig.controller);
  }

  @Test
  void aLockDoesNotFollowItsNameToAnotherMotor(@TempDir Path data) throws IOException {
    Journal journal = new JournalFile(data, rig.clock).journal();
    journal.open(new Place("port", 1), "Pump", "VFD-E", () -> {}).lockHolder(rig.controller);

    assertThat(journal.open(new Place("port", 2), "Pump", "VFD-E", () -> {}).lockHolder()).isNull();
  }

  @Test
  void theFileOfFormat1IsReadWholeAndWrittenInFormat2(@TempDir Path data) throws IOException {
    Path fixture = Path.of("src/test/resources/compatibility/journal-1/journal.json");
    Files.copy(fixture, data.resolve("journal.json"));
    var file = new JournalFile(data, rig.clock);
    Journal.Page page =
        file.journal().open(new Place("/dev/ttyUSB0", 1), "Pump", "VFD-E", () -> {});
    Owed owed = page.owed();

    assertThat(owed)
        .isEqualTo(new Owed(Duty.STOP, true, List.of(new Settings.Word(0x0109, 100, 25)), false));
    assertThat(page.userParameters())
        .isEqualTo(new JournalContents.ClientSetting(SWAPPED, UserParameters.DEFAULTS, "VFD-E"));
    assertThat(file.journal().open(new Place("tcp://server:502", 2), "", "MS300", () -> {}).owed())
        .returns(Duty.STOP_UNLESS_PLC_RETURNS, Owed::duty);
    var place = new Place("/dev/ttyUSB0", 1);
    assertThat(new StationNotes(file.journal(), 8, place).now())
        .isEqualTo(
            new StationMemory(
                List.of(
                    new StationMemory.Write(
                        place, new Pkw(0x2109, 0, 0, 55), new Pkw(0x1109, 0, 0, 55))),
                true,
                List.of(1, 3, 7, 2),
                StationMemory.Age.CURRENT));

    assertThat(file.journal().expected(place, "Pump", "VFD-E"))
        .isEqualTo(
            new KnownDrive(
                place,
                "Pump",
                "VFD-E",
                "4",
                "usb-FTDI_FT232R_A50285BI-if00-port0",
                KnownDrive.Confirmed.STEPS,
                List.of("0x000D=1450"),
                List.of(0x2108),
                KnownDrive.Occupant.ANOTHER_MAKE));
    Files.delete(data.resolve("journal.json"));
    page.owe(same -> new Owed(Duty.NONE, true, owed.putBack(), false));
    var replacing = new Owed(owed.duty(), owed.heldRunBarred(), owed.putBack(), true);
    page.owe(other -> replacing);
    file.close();
    assertThat(data.resolve("journal.json"))
        .hasSameTextualContentAs(fixture.getParent().resolveSibling("journal-2/journal.json"));
    assertThat(
            new JournalFile(data, rig.clock)
                .journal()
                .open(place, "Pump", "VFD-E", () -> {})
                .owed())
        .isEqualTo(replacing);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9})
  void aStoredReplacementStillBarsStarts(int unit, @TempDir Path data) throws IOException {
    Files.copy(
        Path.of("src/test/resources/compatibility/journal-2/journal.json"),
        data.resolve("journal.json"));
    Journal journal = new JournalFile(data, rig.clock).journal();

    assertThat(
            journal
                .open(new Place("/dev/ttyUSB0", unit), "Pump", "VFD-E", () -> {})
                .owed()
                .replacing())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "'\"STOP\"', '\"HALT\"'",
    "265, 8192",
    "'\"unit\" : 1', '\"unit\" : null'",
    "stations, x"
  })
  void aDamagedFileIsSetAside(String sound, String damaged, @TempDir Path data) throws IOException {
    Path fixture = Path.of("src/test/resources/compatibility/journal-1/journal.json");
    Files.writeString(
        data.resolve("journal.json"), Files.readString(fixture).replace(sound, damaged));

    assertThat(new JournalFile(data, rig.clock).journal().owedElsewhereThan(Set.of())).isEmpty();
    assertThat(data.resolve("journal.json.damaged-1")).exists();
  }

  private long timeToWire(Supplier<CompletableFuture<Outcome>> command) {
    rig.traffic.clear();
    long askedAt = rig.clock.nanos();
    assertThat(rig.status(command.get())).isEqualTo(Status.GOOD);
    return rig.traffic.matching(Traffic::isWrite).get(0).start() - askedAt;
  }

  private void assertNothingIsOwed() {
    assertThat(rig.disk)
        .isEqualTo(
            new JournalContents(
                List.of(), Map.of(), Map.of(), rig.disk.known(), List.of(), List.of()));
  }
}
