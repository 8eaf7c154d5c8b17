package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.Registers;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.gateway.snapshot.IdentityStatus;
import drivebridge.testing.LookAlike;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each family is configured for each other family's drive, and for one of another make. */
class FamilyMatrixTest {
  private static final String OTHER_MAKE = "another make";
  private static final List<String> CURRENT =
      List.of("MS300", "MH300", "ME300", "C2000", "CP2000", "GS10", "GS20");

  static Stream<Arguments> pairs() {
    return Families.NAMES.stream()
        .flatMap(
            configured ->
                Stream.concat(Families.NAMES.stream(), Stream.of(OTHER_MAKE))
                    .map(actual -> Arguments.of(configured, actual)));
  }

  /** Those that no read tells apart. docs/identity.md lists them. */
  private static boolean alike(String configured, String actual, boolean refusalStops) {
    return configured.equals(actual)
        || CURRENT.containsAll(List.of(configured, actual))
        || Set.of(configured, actual).equals(Set.of("VFD-L", "VFD-S"))
        || (configured.equals("VFD-EL") && actual.equals("VFD-E"))
        || (configured.equals("VFD-E") && actual.equals("VFD-EL") && refusalStops);
  }

  @ParameterizedTest(name = "{1} as {0}")
  @MethodSource("pairs")
  void nothingWrongIsGoodOrWrittenAndNoMotorStops(String configured, String actual) {
    for (int reaction = 0; reaction <= 3; reaction++) {
      for (boolean running : List.of(false, true)) {
        play(configured, actual, reaction, running);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "port: sim, baud: 19200, format: 8E1",
        "port: sim, framing: ascii",
        "port: sim, framing: ascii, format: 8N2",
        "port: 'tcp://server'",
        "port: 'rtu+tcp://server:1'"
      })
  void noRightPairingIsDoubtedOnAnyKindOfLine(String line) {
    for (String family : Families.NAMES) {
      Rig rig =
          Rig.of("lines: [{name: L, %s, drives: [{name: D, family: %s}]}]".formatted(line, family));
      rig.sim.turnTimeoutOn(10);
      rig.sim.runFromTerminals();

      rig.run(4000);

      assertThat(rig.now().identity().shown())
          .as(rig.now().identity().evidence())
          .isEqualTo(IdentityStatus.Shown.FITS);
      assertThat(rig.sim.running()).as(family).isTrue();
    }
  }

  private static void play(String configured, String actual, int reaction, boolean running) {
    String story = "09.02 = %d, running: %b".formatted(reaction, running);
    Rig rig =
        Rig.of(
            "lines: [{name: L, port: sim, drives: [{name: D, family: %s}]}]".formatted(configured));
    Family family = actual.equals(OTHER_MAKE) ? Families.VFD_E : Families.named(actual);
    SimulatedDrive sim = rig.putInPlace(family);
    if (actual.equals(OTHER_MAKE)) {
      // No source says that one minds a refusal, and no read would be safe if it did.
      LookAlike.turn(sim).force(0x0902, reaction);
    } else {
      sim.setParameter(family.setup().onBusError(), reaction);
    }
    if (running) {
      sim.runFromTerminals();
    }
    List<DriveSnapshot> seen = new ArrayList<>();
    rig.drive.listen(seen::add);

    rig.run(4000);

    if (alike(configured, actual, running && family.setup().stopsOnError(reaction))) {
      assertThat(rig.now().identity().fits()).as(story + ": " + rig.now().identity()).isTrue();
      assertThat(rig.now().quantity(Quantity.DC_BUS_VOLTAGE).value())
          .as(story)
          .satisfiesAnyOf(
              volts -> assertThat(volts).isBetween(300.0, 330.0),
              // A drive that may lack the neighbours of that register is not asked for them while
              // it runs.
              volts ->
                  assertThat(volts == null && running && family.setup().stopsOnError(reaction))
                      .isTrue());
    } else {
      assertThat(rig.now().identity().shown()).as(story).isEqualTo(IdentityStatus.Shown.DOUBTED);
      assertThat(tryEverything(rig)).as(story).containsOnly(Status.CONFIGURATION_ERROR);
      assertThat(seen)
          .flatMap(now -> scaled(now, actual.equals(OTHER_MAKE)))
          .as(story)
          .noneMatch(reading -> reading.value() != null);
    }
    assertThat(rig.traffic.writes()).as(story).isEmpty();
    assertThat(sim.running()).as(story).isEqualTo(running);
    if (!actual.equals(OTHER_MAKE)) {
      assertThat(rig.now().source(Registers.FAULT).value()).as(story).isZero();
    }
  }

  private static List<Status> tryEverything(Rig rig) {
    ServedDrive drive = rig.drive;
    Parameter top = drive.settings().family().parameter(ParameterPurpose.TOP_FREQUENCY);
    List<Status> all =
        new ArrayList<>(
            Stream.<Supplier<CompletableFuture<Outcome>>>of(
                    () -> drive.control().start(rig.caller(), 30, false),
                    () -> drive.control().jog(rig.caller(), false),
                    () -> drive.control().setpoint(rig.caller(), 30),
                    () -> drive.control().resetFault(rig.caller()),
                    () -> drive.control().tripExternalFault(rig.caller()),
                    () -> drive.processData().writeWord(rig.caller(), 0, 0x0012),
                    () -> drive.pkw().writeRegister(rig.caller(), 0x010A, 50),
                    () -> drive.parameters().writeParameter(rig.caller(), top, 55))
                .map(request -> rig.status(request.get()))
                .toList());
    for (Recipe.Kind kind : Recipe.Kind.values()) {
      all.add(
          rig.result(
                  drive.recipes().write(rig.caller(), List.of(top.safeCode()), List.of(55.0), kind))
              .status());
    }
    all.add(rig.result(drive.pkw().readBlock(rig.caller(), 0, 1)).status());
    all.add(rig.result(drive.parameters().readParameter(rig.caller(), top, 0)).status());
    all.add(rig.status(drive.control().stop(rig.caller())));
    return all;
  }

  private static List<Reading<?>> scaled(DriveSnapshot now, boolean statusToo) {
    List<Reading<?>> all =
        new ArrayList<>(
            List.of(
                now.setpoint(),
                now.fault(),
                now.parameter(now.family().parameter(ParameterPurpose.TOP_FREQUENCY))));
    now.family().monitors().keySet().forEach(quantity -> all.add(now.quantity(quantity)));
    all.addAll(statusToo ? List.of(now.status(), now.wordFromDrive(0)) : List.of());
    return all;
  }
}
