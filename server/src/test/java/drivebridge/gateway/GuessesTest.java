package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.config.Configs;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.link.Bytes;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Recipe;
import drivebridge.gateway.model.RecipeResult;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.variables.Variables;
import drivebridge.support.time.Clock;
import drivebridge.testing.Traffic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is not known of a drive is neither shown as Good nor acted on. */
class GuessesTest {
  @TempDir private Path folder;

  private static Rig rig(String keys) {
    return Rig.of("lines: [{name: L, port: sim, drives: [{name: D, %s}]}]".formatted(keys));
  }

  private static RecipeResult recipe(Rig rig, List<String> codes, Double... values) {
    return rig.result(
        rig.drive.recipes().write(rig.caller(), codes, List.of(values), Recipe.Kind.RECIPE));
  }

  @ParameterizedTest
  @CsvSource({
    "onClientLoss: continue, GOOD",
    "requireDriveTimeout: false, GOOD",
    "onClientLoss: stop, CONFIGURATION_ERROR"
  })
  void twoKeysWaiveTheDrivesTimeout(String key, Status start) {
    Rig rig =
        new Rig(
            Configs.read("lines: [{name: L, port: sim, drives: [{name: D, %s}]}]".formatted(key))
                .lines()
                .get(0)
                .settings());

    assertThat(rig.status(rig.settled().drive.control().start(rig.caller(), 30, false)))
        .isEqualTo(start);
  }

  @ParameterizedTest
  @CsvSource({"1, INVALID_STATE", "3, GOOD"})
  void aRowWithoutAccessIsForADriveAtRestWhileARefusalCouldStopIt(int reaction, Status status) {
    Rig rig = rig("family: MS300");
    rig.sim.setParameter(0x0902, reaction);
    rig.running();

    assertThat(recipe(rig, List.of("01-00"), 55.0).status()).isEqualTo(status);
    assertThat(rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x0100, 5400)))
        .isEqualTo(status);
    assertThat(rig.traffic.writes()).hasSize(status == Status.GOOD ? 2 : 0);
  }

  @Test
  void aRegisterThatIsNoParameterIsWrittenOnlyIfTheFamilyListsIt() throws IOException {
    Rig rig = rig("family: MS300").settled();
    assertThat(rig.status(rig.drive.pkw().writeRegister(rig.caller(), 0x6000, 0x81)))
        .isEqualTo(Status.NOT_WRITABLE);
    assertThat(rig.traffic.requests()).noneMatch(request -> request.contains("6000"));

    for (var file : Families.files("MS300").entrySet()) {
      Files.writeString(
          folder.resolve(file.getKey()),
          file.getValue() + (file.getKey().endsWith("yaml") ? "otherWrites: [0x6000]\n" : ""));
    }
    rig = rig("family: '%s'".formatted(folder.resolve("ms300.yaml"))).settled();
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), 0x6000, 0x81));
    assertThat(rig.traffic.writes()).containsExactly("6000=0081");
  }

  @ParameterizedTest
  @CsvSource({"0x0109, 7000", "0x0202, 9"})
  void aWordThatItsRowCallsImpossibleIsUncertainAndWritableOnlyRaw(int address, int word) {
    Rig rig = new Rig().settled();
    Parameter row = Rig.parameter(address);
    rig.sim.setParameter(address, word);

    assertThat(rig.result(rig.drive.parameters().readParameter(rig.caller(), row, Clock.NEVER)))
        .returns(Status.UNCONFIRMED, Reading::status)
        .returns(row.scale().toValue(word), Reading::value);
    assertThat(rig.result(rig.drive.recipes().read(rig.caller(), List.of(row.code()))).status())
        .isEqualTo(Status.UNCONFIRMED);
    assertThat(rig.status(rig.drive.parameters().writeParameter(rig.caller(), row, 2)))
        .isEqualTo(Status.CONFIGURATION_ERROR);
    assertThat(recipe(rig, List.of(row.code()), 2.0).status())
        .isEqualTo(Status.CONFIGURATION_ERROR);
    assertThat(rig.traffic.writes()).isEmpty();
    assertThat(rig.status(rig.drive.pkw().writeRegister(rig.caller(), address, 2)))
        .isEqualTo(Status.GOOD);
  }

  @Test
  void aDriveOfThe460VoltClassBeliesNoRow() {
    Rig rig = new Rig().settled();
    rig.sim.setParameter(0x0102, 4400);

    assertThat(
            rig.result(
                    rig.drive
                        .parameters()
                        .readParameter(rig.caller(), Rig.parameter(0x0102), Clock.NEVER))
                .status())
        .isEqualTo(Status.GOOD);
  }

  @Test
  void aCurrentThatLeapsTenfoldWithTheSameWordIsNeverWrong() {
    Rig rig = rig("family: C2000");
    rig.sim.force(0x2104, 7000);
    rig.settled();
    List<Double> shown = new ArrayList<>();
    for (int decimals : List.of(1, 2, 1)) {
      rig.sim.force(0x211F, decimals << 8);
      Instant leap = rig.clock.now();
      shown.clear();
      for (int i = 0; i < 40; i++) {
        rig.line.step();
        Reading<Double> current = rig.now().quantity(Quantity.OUTPUT_CURRENT);
        if (current.value() != null && current.time().isAfter(leap)) {
          shown.add(current.value());
        }
      }

      assertThat(shown).hasSizeGreaterThan(30).containsOnly(decimals == 1 ? 700.0 : 70.0);
    }
  }

  @Test
  void aFrequencyCommandOfZeroDoesNotDisproveASetpoint() {
    Rig rig = rig("family: GS10");
    rig.sim.force(0x2102, 0);

    rig.running().run(1000);

    assertThat(rig.now().setpoint())
        .returns(50.0, Reading::value)
        .returns(Status.UNCONFIRMED, Reading::status);
    assertThat(rig.now().quantity(Quantity.FREQUENCY_COMMAND).status())
        .isEqualTo(Status.UNCONFIRMED);
  }

  @Test
  void theFaultCodeOfAVfdEIsTheLowByteToo() {
    Rig rig = new Rig().settled();
    rig.sim.warn(9);
    rig.sim.trip(2);
    rig.run(200);

    assertThat(Variables.recorded(Families.VFD_E))
        .filteredOn(each -> each.path().matches("Status.(Fault|Warning)Code"))
        .map(each -> each.read().apply(rig.now()).value().intValue())
        .containsExactly(2, 9);
  }

  /** 05.02 stands for a macro, each write of which sets 05.00. */
  @ParameterizedTest
  @CsvSource({"false, GOOD, 100, 300", "true, DRIVE_ERROR, 0, 0"})
  void aRecipeComparesEverythingAtTheEnd(boolean mutual, Status status, int first, int macro) {
    Rig rig = new Rig().settled();
    rig.wire.observe(
        exchange -> {
          Bytes request = exchange.message();
          if (Traffic.isWrite(request)
              && request.wordAt(4) != 0
              && (mutual || request.wordAt(2) == 0x0502)) {
            rig.sim.setParameter(request.wordAt(2) == 0x0502 ? 0x0500 : 0x0502, 777);
          }
        });

    assertThat(recipe(rig, List.of("P05.00", "P05.02"), 1.0, 3.0).status()).isEqualTo(status);

    assertThat(List.of(rig.sim.parameter(0x0500), rig.sim.parameter(0x0502)))
        .containsExactly(first, macro);
  }
}
