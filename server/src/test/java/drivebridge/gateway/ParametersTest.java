package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Parameter;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.UserParameters;
import drivebridge.testing.Traffic;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParametersTest {
  private static final Parameter RAMP = Rig.parameter(0x0109);

  private final Rig rig = new Rig().settled();

  private Double read(Parameter parameter) {
    return rig.result(
            rig.drive.parameters().readParameter(rig.caller(), parameter, rig.clock.nanos() + 1))
        .value();
  }

  private Status write(int address, double value) {
    return rig.status(
        rig.drive.parameters().writeParameter(rig.caller(), Rig.parameter(address), value));
  }

  @Test
  void rampTimesFollowTheStepThatIsSetAtTheKeypad() {
    assertThat(read(RAMP)).isEqualTo(10.0);
    rig.sim.setParameter(0x0113, 1);

    assertThat(write(0x0109, 2.55)).isEqualTo(Status.GOOD);
    assertThat(rig.sim.parameter(0x0109)).isEqualTo(255);
    rig.sim.setParameter(0x0113, 0);
    assertThat(read(RAMP)).isEqualTo(25.5);
  }

  @Test
  void aWatchedRampTimeNeverShowsANewNumberInTheOldStep() {
    Set<Double> shown = new HashSet<>();
    rig.drive.listen(snapshot -> shown.add(snapshot.parameter(RAMP).value()));
    rig.drive.parameters().watch(RAMP);
    rig.run(3000);
    rig.sim.setParameter(0x0113, 1);
    rig.sim.setParameter(0x0109, 700);
    rig.result(rig.drive.pkw().readRegister(rig.caller(), 0x0109));
    rig.run(3000);

    assertThat(shown).containsOnly(null, 10.0, 7.0);
  }

  @Test
  void theDriveJudgesAWriteAndNotTheCatalogue() {
    assertThat(write(0x0102, 600)).isEqualTo(Status.OUT_OF_RANGE);
    assertThat(rig.traffic.writes()).containsExactly("0102=1770");

    rig.running();
    assertThat(write(0x0100, 50)).isEqualTo(Status.INVALID_STATE);
    assertThat(read(Rig.parameter(0x0100))).isEqualTo(60.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -0.001, 65_536, 1.5})
  void aValueThatTheRegisterCannotHoldStaysOffTheWire(double value) {
    assertThat(write(0x0202, value)).isEqualTo(Status.OUT_OF_RANGE);
    assertThat(rig.traffic.requests()).noneMatch(request -> request.contains("0202"));
  }

  @Test
  void aFrequencyIsHeldToTheTopThatTheDriveHasNow() {
    assertThat(rig.status(rig.drive.control().setpoint(rig.caller(), 60.01)))
        .isEqualTo(Status.OUT_OF_RANGE);
    assertThat(rig.status(rig.drive.processData().writeWord(rig.caller(), 1, 6001)))
        .isEqualTo(Status.OUT_OF_RANGE);
    assertThat(rig.traffic.writes()).isEmpty();

    rig.sim.setParameter(0x0100, 10_000);
    assertThat(rig.status(rig.drive.control().setpoint(rig.caller(), 100))).isEqualTo(Status.GOOD);
  }

  @Test
  void aWriteWithoutAReplyLeavesNoGoodValueBehind() {
    read(RAMP);
    rig.fail(1, Traffic::isWrite, LineFault.LOST_REPLY);

    assertThat(write(0x0109, 5)).isEqualTo(Status.TIMEOUT);
    assertThat(rig.now().parameter(RAMP).status()).isEqualTo(Status.WAITING);
    assertThat(read(RAMP)).isEqualTo(5.0);
    assertThat(rig.traffic.writes()).hasSize(1);
  }

  @Test
  void aPasswordNeverShowsAsAValue() {
    rig.map(List.of(0x2000, 0x2001, 0x0009, 0), UserParameters.DEFAULTS.dataOutput(), 1, 3, 2);
    assertThat(rig.status(rig.drive.processData().writeWord(rig.caller(), 2, 4711)))
        .isEqualTo(Status.GOOD);

    assertThat(rig.now().wordToDrive(2).value()).isZero();
    assertThat(rig.now().parameter(Rig.parameter(0x0009)).value()).isNull();
    assertThat(read(Rig.parameter(0x0009))).isEqualTo(1.0);
  }

  @Test
  void whatALockedDriveHasRefusedIsAskedForAgainAfterItsPassword() {
    rig.sim.removeParameter(0x0500);
    assertThat(rig.status(rig.drive.pkw().readRegister(rig.caller(), 0x0500)))
        .isEqualTo(Status.NOT_FOUND);
    rig.sim.setParameter(0x0500, 7);
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), 0x0008, 0));

    assertThat(rig.result(rig.drive.pkw().readRegister(rig.caller(), 0x0500)).value()).isEqualTo(7);
  }

  @Test
  void aValueThatIsYoungEnoughIsNotReadAgainAndAPeekFetchesLater() {
    Parameter preset = Rig.parameter(0x0500);
    long start = rig.clock.nanos();
    assertThat(rig.drive.parameters().peekParameter(preset, start).status())
        .isEqualTo(Status.WAITING);
    rig.run(5000);

    assertThat(
            rig.result(rig.drive.parameters().readParameter(rig.caller(), preset, start)).value())
        .isZero();
    assertThat(rig.traffic.requests()).containsOnlyOnce("read 0500");
  }
}
