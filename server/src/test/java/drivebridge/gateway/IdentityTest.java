package drivebridge.gateway;

import static drivebridge.gateway.model.Status.CONFIGURATION_ERROR;
import static drivebridge.gateway.model.Status.GOOD;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Quantity;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.gateway.control.Duty;
import drivebridge.gateway.journal.JournalContents;
import drivebridge.gateway.journal.KnownDrive;
import drivebridge.gateway.journal.Place;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveAction;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.model.Trust;
import drivebridge.gateway.snapshot.Counter;
import drivebridge.testing.Hex;
import drivebridge.testing.LookAlike;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rule 14: what a doubt bars, what it leaves alone, and what clears it. */
class IdentityTest {
  private static final String LINE = "lines: [{name: L, port: sim, drives: [{name: %s}]}]";
  private static final String STOP = "2000=0001";

  private final List<DriveAction> trail = new ArrayList<>();
  private Rig rig = rig("D");

  private Rig rig(String keys) {
    Rig made = Rig.of(LINE.formatted(keys));
    made.drive.audit(trail::add);
    return made;
  }

  /** With a loss in between, as when a drive is exchanged. */
  private SimulatedDrive swapFor(String family, Consumer<SimulatedDrive> setUp) {
    rig.cutCable();
    rig.runUntil(rig::lost);
    SimulatedDrive other = rig.putInPlace(Families.named(family));
    setUp.accept(other);
    rig.traffic.clear();
    rig.mend();
    rig.run(3000);
    return other;
  }

  private Trust trust() {
    return rig.now().identity().trust();
  }

  private Status start() {
    return rig.status(rig.drive.control().start(rig.caller(), 30, false));
  }

  @Test
  void anotherModelIsDoubtedUntilAnEngineerConfirmsItAndThatLasts() {
    rig.settled();
    SimulatedDrive other = swapFor("VFD-E", drive -> drive.setParameter(0x0000, 6));
    assertThat(rig.now().identity().evidence()).contains("model code is 6, and was 4");
    assertThat(start()).isEqualTo(CONFIGURATION_ERROR);
    rig.restart();
    rig.run(2000);
    assertThat(trust()).isEqualTo(Trust.DOUBTED);
    rig.drive.audit(trail::add);
    trail.clear();

    assertThat(
            rig.status(
                rig.drive
                    .control()
                    .confirm(new Caller(rig.controller, Role.OPERATOR, rig.clock.nanos()), false)))
        .isEqualTo(Status.ACCESS_DENIED);
    assertThat(rig.status(rig.drive.control().confirm(rig.caller(), false))).isEqualTo(GOOD);
    rig.restart();
    rig.run(2000);

    assertThat(trail)
        .map(done -> done.action() + " " + done.status())
        .containsExactly("Diagnostics.Confirm ACCESS_DENIED", "Diagnostics.Confirm GOOD");
    assertThat(trail.get(1).values().toString()).contains("model code is 6");
    assertThat(start()).isEqualTo(GOOD);
    assertThat(other.running()).isTrue();
  }

  @Test
  void anOverruledFactStaysSoButAnotherIsDoubted() {
    rig.sim.setParameter(0x0100, 4000);
    rig.settled().result(rig.drive.control().confirm(rig.caller(), false));

    swapFor("VFD-E", drive -> drive.setParameter(0x0100, 4000));
    assertThat(trust()).isEqualTo(Trust.FITS);
    swapFor("MS300", drive -> {});
    assertThat(trust()).isEqualTo(Trust.DOUBTED);
  }

  @Test
  void aConfirmationThatTheDiskDoesNotTakeIsNotCalledGood() {
    rig.sim.setParameter(0x0100, 4000);
    rig.settled().diskFails = true;

    assertThat(rig.status(rig.drive.control().confirm(rig.caller(), false)))
        .isEqualTo(Status.TIMEOUT);
  }

  @Test
  void anotherAdapterIsDoubtedAndNoNameIsNoEvidence() {
    rig.adapter = "usb-FTDI_A";
    rig.settled();
    for (String adapter : List.of("", "usb-FTDI_B", "usb-FTDI_A")) {
      rig.adapter = adapter;
      rig.restart();
      rig.run(2000);

      assertThat(trust()).isEqualTo(adapter.endsWith("B") ? Trust.DOUBTED : Trust.FITS);
    }
  }

  @Test
  void correctingTheFileClearsADoubtAndStopsNoMotor() {
    SimulatedDrive other = rig.putInPlace(Families.named("MS300"));
    rig.wire.receive(Framing.RTU.wrap(0, Hex.bytes("01 06 20 00 00 12")), rig.clock.nanos());
    rig.clock.advance(200);
    rig.settled();
    var removal = new DriveRemoval(rig.drives, any -> false, Controller.BRIDGE, rig.clock);

    rig.result(removal.prepare(false));
    rig.change(Rig.line(LINE.formatted("D, family: MS300")), rig.drives);
    rig.run(3000);

    assertThat(removal.obstacles()).isEmpty();
    assertThat(rig.now().quantity(Quantity.OUTPUT_CURRENT).status()).isEqualTo(GOOD);
    assertThat(other.running()).isTrue();
  }

  @Test
  void aKeptStopWaitsOutADriveOfAnotherMakeAndGoesToItsOwn() {
    rig.running().cutCable();
    rig.result(rig.drive.control().stop(rig.caller()));
    rig.runUntil(rig::lost);
    rig.traffic.clear();
    rig.runUntil(() -> !rig.traffic.writes().isEmpty());

    swapFor("VFD-E", LookAlike::turn);
    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(CONFIGURATION_ERROR);
    rig.restart();
    rig.run(3000);
    assertThat(rig.traffic.writes()).isEmpty();

    rig.cutCable();
    rig.runUntil(rig::lost);
    rig.wire.connect(rig.sim);
    rig.mend();
    rig.run(3000);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void aRestartRemembersADriveOfAnotherMakeAndSendsItNoBlindStop() {
    rig.running();
    swapFor("VFD-E", LookAlike::turn);
    rig.wire.inject(any -> LineFault.LOST_REPLY);
    rig.restart();
    rig.traffic.clear();
    rig.run(10_000);

    assertThat(rig.traffic.writes()).isEmpty();
  }

  @Test
  void aRestartAfterAnotherMakeStillKeepsAStopForTheRightDrive() {
    rig.running();
    swapFor("VFD-E", LookAlike::turn);
    rig.status(rig.drive.control().stop(rig.caller()));
    rig.restart();
    swapFor("MS300", drive -> {});
    assertThat(trust()).isEqualTo(Trust.DOUBTED);

    rig.cutCable();
    rig.runUntil(rig::lost);
    rig.wire.connect(rig.sim);
    rig.mend();
    rig.run(5000);

    assertThat(rig.traffic.writes()).containsExactly(STOP);
  }

  @Test
  void aStopThatAnotherOfDeltasDrivesHasTakenIsNotCalledDone() {
    rig.running();
    swapFor("MS300", drive -> {});

    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(CONFIGURATION_ERROR);
    rig.run(3000);

    assertThat(rig.traffic.writes()).containsExactly(STOP);
    assertThat(rig.disk.drives()).singleElement().returns(Duty.STOP, debt -> debt.owed().duty());
  }

  @ParameterizedTest
  @CsvSource({"VFD-E, 0x000D, 1450", "MS300, 0x211B, 18000"})
  void aUnitOfTheUsersOwnEndsHertzButNotTheRunNorItsStop(String family, int register, int word) {
    rig = rig("D, family: " + family).running();

    rig.sim.force(register, word);
    rig.run(65_000);

    assertThat(rig.now().identity().evidence()).contains("unit of the user's own");
    assertThat(rig.now().quantity(Quantity.OUTPUT_FREQUENCY).status())
        .isEqualTo(CONFIGURATION_ERROR);
    assertThat(rig.status(rig.drive.control().setpoint(rig.caller(), 20)))
        .isEqualTo(CONFIGURATION_ERROR);
    assertThat(rig.sim.running()).isTrue();
    assertThat(rig.status(rig.drive.control().stop(rig.caller()))).isEqualTo(GOOD);
    assertThat(rig.sim.running()).isFalse();

    rig.sim.force(register, 0);
    rig.run(11_000);
    assertThat(start()).isEqualTo(GOOD);
  }

  @Test
  void aUnitThatIsWrittenThroughTheBridgeBarsTheStartBehindIt() {
    rig.settled().result(rig.drive.pkw().writeRegister(rig.caller(), 0x000D, 1450));

    assertThat(start()).isEqualTo(CONFIGURATION_ERROR);
  }

  @Test
  void aNewTopFrequencyIsNoUnitOfTheUsersOwn() {
    rig = rig("D, family: MS300").settled();
    List<Trust> seen = new ArrayList<>();
    rig.drive.listen(now -> seen.add(now.identity().trust()));

    rig.sim.setParameter(0x0100, 5000);
    rig.run(45_000);

    assertThat(seen).containsOnly(Trust.FITS);
  }

  @Test
  void aVfdElThatReadsLikeAVfdEIsNamedByItsFirstStart() {
    rig.putInPlace(Families.named("VFD-EL")).force(0x000A, 0);
    rig.settled();

    assertThat(start()).isEqualTo(Status.DRIVE_ERROR);
    rig.run(200);

    assertThat(rig.now().identity().evidence()).contains("refuses function 0x10", "VFD-EL");
  }

  @Test
  void aDriveThatIgnoresAReadIsDoubtedAndLookedAtAgain() {
    rig.wire.inject(
        request -> request.wordAt(2) == 0x0904 ? LineFault.LOST_REQUEST : LineFault.NONE);
    rig.run(5000);
    assertThat(rig.now().identity().evidence()).contains("gives no value for the serial format");

    rig.mend();
    rig.run(11_000);

    assertThat(trust()).isEqualTo(Trust.FITS);
  }

  @Test
  void aReadThatIsRefusedOnceMakesNoStrangerOfTheDriveThatWasStarted() {
    rig.running();
    rig.cutCable();
    rig.runUntil(rig::lost);
    rig.sim.removeParameter(0x0003);
    rig.mend();
    rig.run(3000);
    assertThat(trust().doubted()).isTrue();

    rig.sim.setParameter(0x0003, 0);
    rig.run(11_000);
    assertThat(trust()).isEqualTo(Trust.FITS);
  }

  @Test
  void aPortsNewNameKeepsWhatWasConfirmed() {
    rig = rig("D, family: VFD-M");
    var known =
        new KnownDrive(
            new Place("/dev/ttyUSB0", 1),
            "D",
            "VFD-M",
            "7",
            "",
            KnownDrive.Confirmed.STEPS,
            List.of(),
            List.of(),
            KnownDrive.Occupant.DELTA);
    rig.disk =
        new JournalContents(List.of(), Map.of(), Map.of(), List.of(known), List.of(), List.of());
    rig.restart();
    rig.run(3000);

    assertThat(start()).isEqualTo(GOOD);
  }

  @Test
  void aUnitThatCannotBeReadSafelyIsNamedAndOnceKnownIsReadBeforeTheDriveFits() {
    rig = rig("D, family: ME300");
    rig.sim.turnTimeoutOn(60);
    rig.settled();
    assertThat(rig.now().identity().evidence()).contains("drive try");
    rig.result(rig.drive.pkw().readRegister(rig.caller(), 0x211B));
    rig.run(1000);
    assertThat(rig.now().identity().evidence()).doesNotContain("drive try");

    rig.sim.force(0x211B, 1500);
    rig.restart();
    rig.runUntil(() -> trust() != Trust.UNCHECKED);
    assertThat(trust()).isEqualTo(Trust.DOUBTED);
  }

  @Test
  void everyFamilysPasswordIsMaskedUnlessTheDriveFits() {
    rig.putInPlace(Families.named("MS300"));
    rig.settled().result(rig.drive.pkw().writeRegister(rig.caller(), 0x0007, 4711));
    swapFor("VFD-E", drive -> {});
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), 0x0610, 1));

    assertThat(trail)
        .map(done -> String.valueOf(done.values().after()))
        .containsExactly("(not recorded)", "1");
  }

  @Test
  void aMonitorThatADriveMayLackIsReadOnlyOnceItHasAnswered() {
    rig = rig("D, family: MS300, readOnly: true");
    rig.sim.turnTimeoutOn(10);
    rig.sim.removeMonitor(0x2229);
    rig.run(30_000);
    assertThat(rig.now().faultNumber().value()).isZero();
    assertThat(rig.now().module().counters().of(Counter.EXCEPTIONS)).isZero();

    rig = rig("D, family: MS300");
    rig.sim.turnTimeoutOn(10);
    rig.settled();
    assertThat(rig.now().quantity(Quantity.ENERGY).value()).isNull();
    rig.result(rig.drive.pkw().readRegister(rig.caller(), 0x2229));
    rig.run(100);
    rig.restart();
    rig.run(4000);
    assertThat(rig.now().quantity(Quantity.ENERGY).status()).isEqualTo(GOOD);
  }

  @ParameterizedTest
  @CsvSource({
    "VFD-F, OUTPUT_FREQUENCY, false",
    "VFD-M, FREQUENCY_COMMAND, false",
    "VFD-S, OUTPUT_CURRENT, false",
    "VFD-L, DC_BUS_VOLTAGE, true"
  })
  void anAssumedStepIsUncertainUntilItIsConfirmed(
      String family, Quantity quantity, boolean startsInHertz) {
    rig = rig("D, family: " + family);
    rig.run(3000);
    rig.result(rig.drive.control().confirm(rig.caller(), false));
    assertThat(rig.now().quantity(quantity).status()).isEqualTo(Status.UNCONFIRMED);
    assertThat(start()).isEqualTo(startsInHertz ? GOOD : CONFIGURATION_ERROR);
    assertThat(rig.status(rig.drive.control().jog(rig.caller(), false))).isEqualTo(GOOD);

    rig.result(rig.drive.control().confirm(rig.caller(), true));
    rig.restart();
    rig.run(3000);

    assertThat(rig.now().quantity(quantity).status()).isEqualTo(GOOD);
    assertThat(start()).isEqualTo(GOOD);
  }
}
