package drivebridge.gateway;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.Quantity;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.variables.Variables;
import drivebridge.records.alarms.Alarm;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.alarms.StoredAlarms;
import drivebridge.testing.Traffic;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What today's drives do that the older ones do not. */
class CurrentFamiliesTest {
  private final Rig rig =
      Rig.of("lines: [{name: L, port: sim, drives: [{name: D, family: MS300}]}]");

  private Status word(Caller caller, int word) {
    return rig.status(rig.drive.pkw().writeRegister(caller, 0x2002, word));
  }

  private Caller other(Controller controller) {
    return new Caller(controller, Role.OPERATOR, rig.clock.nanos());
  }

  private Reading<Double> current() {
    return rig.now().quantity(Quantity.OUTPUT_CURRENT);
  }

  private boolean turns() {
    rig.run(1000);
    return rig.now().quantity(Quantity.OUTPUT_FREQUENCY).value() > 0;
  }

  @ParameterizedTest
  @CsvSource({
    "0x0200, GOOD, 12.34",
    "0x0141, GOOD, 123.4",
    "0x0000, CONFIGURATION_ERROR,",
    "0x0900, CONFIGURATION_ERROR,"
  })
  void theCurrentIsNeverGoodInOtherDecimalsThanTheDrives(
      int decimals, Status status, Double amperes) {
    rig.sim.force(0x2104, 1234);
    rig.sim.force(0x211F, decimals);
    Set<Double> shown = new HashSet<>();
    rig.drive.listen(now -> shown.add(now.quantity(Quantity.OUTPUT_CURRENT).value()));

    rig.runUntil(() -> rig.now().status().value() != null);
    assertThat(current().status()).isEqualTo(Status.WAITING);
    rig.run(4000);

    assertThat(current().status()).isEqualTo(status);
    assertThat(shown).isSubsetOf(null, amperes).contains(amperes);
  }

  @ParameterizedTest
  @CsvSource({"650, 660", "300, 700", "200, 700", "700, 200", "700, 5"})
  void aCurrentThatCrossesItsWordsLimitIsNeverShownInTheOtherStep(double from, double to) {
    DoubleConsumer draw =
        amperes -> {
          rig.sim.force(0x2104, (int) (amperes * (amperes > 655.35 ? 10 : 100)));
          rig.sim.force(0x211F, amperes > 655.35 ? 0x0100 : 0x0200);
        };
    draw.accept(from);
    rig.run(4000);
    Set<Double> shown = new HashSet<>();
    rig.drive.listen(now -> shown.add(now.quantity(Quantity.OUTPUT_CURRENT).value()));

    draw.accept(to);
    rig.run(900);

    assertThat(shown).isSubsetOf(from, null, to).contains(to);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResetSetsNoBlockThatIsNotTheBuss(boolean fromTerminal) {
    rig.running();
    if (fromTerminal) {
      rig.sim.force(0x2100, 51);
    } else {
      word(rig.caller(), 4);
      rig.cutCable();
      rig.run(1000);
      rig.sim.power(false);
      rig.sim.power(true);
      rig.mend();
    }
    rig.run(3000);
    rig.traffic.clear();

    rig.result(rig.drive.control().resetFault(rig.caller()));

    assertThat(rig.traffic.writes()).contains("2002=0002");
  }

  @Test
  void fireModeDoesNotGoOutUnderAWrongFamilyEither() {
    Rig asVfdE = new Rig().settled();

    assertThat(asVfdE.status(asVfdE.drive.pkw().writeRegister(asVfdE.caller(), 0x2002, 0x20)))
        .isEqualTo(Status.OUT_OF_RANGE);
    assertThat(asVfdE.traffic.writes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "VFD-E, 0x210A, TEMPERATURE, -5",
    "VFD-M, 0x210D, TEMPERATURE, -0.5",
    "MS300, 0x2208, TORQUE, -0.5",
    "C2000, 0x220E, TEMPERATURE, -0.5"
  })
  void aNegativeMonitorIsNegative(String family, int register, Quantity quantity, double value) {
    Rig own =
        Rig.of("lines: [{name: L, port: sim, drives: [{name: D, family: %s}]}]".formatted(family));
    own.sim.force(register, 65_531);
    own.run(4000);

    assertThat(own.now().quantity(quantity).value()).isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({
    "0x0303, 0, -5, GOOD, 0303=FFCE",
    "0x0303, 0, -100.1, OUT_OF_RANGE, 0303=FC17",
    "0x0303, 0, 6548.6, OUT_OF_RANGE, ''",
    "0x010C, 0, 12.34, GOOD, 010C=04D2",
    "0x010C, 1, 1000, GOOD, 010C=2710",
    "0x010C, 0, 1000, OUT_OF_RANGE, ''"
  })
  void signedAndCoarseParametersGoBothWays(
      int address, int coarse, double value, Status status, String write) {
    Parameter row = rig.drive.settings().family().catalogue().at(address).orElseThrow();
    rig.sim.setParameter(0x012D, coarse);
    rig.settled();

    assertThat(rig.status(rig.drive.parameters().writeParameter(rig.caller(), row, value)))
        .isEqualTo(status);

    assertThat(String.join("", rig.traffic.writes())).isEqualTo(write);
    Double read =
        rig.result(rig.drive.parameters().readParameter(rig.caller(), row, rig.clock.nanos() + 1))
            .value();
    assertThat(read == value).isEqualTo(status == Status.GOOD);
  }

  @Test
  void aWarningIsAnAlarmButNoFaultAndBarsNoStart() {
    var alarms = new Alarms(Rig.registry(rig.drives), StoredAlarms.NONE, rig.clock);
    rig.sim.warn(9);
    rig.running();

    assertThat(
            Variables.recorded(rig.drive.settings().family()).stream()
                .filter(each -> each.path().endsWith("Code"))
                .map(each -> each.path() + " " + each.read().apply(rig.now()).value()))
        .containsExactly("Status.FaultCode 0", "Status.WarningCode 9");
    assertThat(alarms.condition("D", Alarm.DRIVE_WARNING).message())
        .startsWith("D gives warning 9 (oH1: IGBT hot).");
    assertThat(alarms.condition("D", Alarm.DRIVE_FAULT).active().on()).isFalse();
    rig.sim.warn(0);
    assertThat(turns()).isTrue();
    assertThat(alarms.condition("D", Alarm.DRIVE_WARNING).active().on()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "0x20, OUT_OF_RANGE, ''",
    "0x22, OUT_OF_RANGE, ''",
    "0x21, GOOD, 2002=0001",
    "0x24, GOOD, 2002=0004"
  })
  void fireModeNeverGoesOutButATripBesideItDoes(int word, Status status, String writes) {
    rig.settled()
        .map(List.of(0x2000, 0x2002, 0, 0), List.of(0x2101, 0x2102, 0x2103, 0x2104), 1, 2, 2);

    assertThat(word(rig.caller(), word)).isEqualTo(status);
    assertThat(rig.status(rig.drive.processData().writeWord(rig.caller(), 1, word)))
        .isEqualTo(status);
    assertThat(
            rig.result(
                    rig.drive.pkw().exchange(rig.caller(), new Pkw(0x2000 | 194, 0x2000, 0, word)))
                .value()
                .refused())
        .isEqualTo(status != Status.GOOD);

    assertThat(rig.traffic.writes().stream().distinct().collect(joining())).isEqualTo(writes);
    assertThat(rig.sim.running()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void neitherATripNorAResetReleasesABaseBlockAlsoAfterARestart(boolean restart) {
    rig.running();
    word(rig.caller(), 4);
    if (restart) {
      rig.restart();
      rig.run(500);
    }

    rig.result(rig.drive.control().tripExternalFault(rig.caller()));
    rig.result(rig.drive.control().resetFault(rig.caller()));
    rig.run(1500);
    word(rig.caller(), 2);

    assertThat(rig.traffic.writes())
        .filteredOn(write -> write.startsWith("2002"))
        .containsExactly("2002=0004", "2002=0005", "2002=0006", "2002=0006");
  }

  @Test
  void whoeverReleasesABaseBlockAnswersForTheMotor() {
    rig.running();
    word(rig.caller(), 4);
    assertThat(turns()).isFalse();
    var releaser = new Controller("releaser", "test");

    assertThat(word(other(releaser), 0)).isEqualTo(Status.GOOD);
    assertThat(turns()).isTrue();

    releaser.lose("it is gone");
    rig.run(500);
    assertThat(rig.sim.running()).isFalse();
  }

  @Test
  void aZeroWithoutABaseBlockIsNoStart() {
    rig.running();
    var bystander = new Controller("bystander", "test");

    word(other(bystander), 0);
    bystander.lose("it is gone");

    assertThat(turns()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "too old, BUSY",
    "newer block, CANCELLED",
    "later stop, CANCELLED",
    "kept stop, INVALID_STATE",
    "locked, LOCKED"
  })
  void aReleaseIsRefusedAsAStartWouldBe(String why, Status status) {
    rig.running();
    word(rig.caller(), 4);
    Sender sender = new Sender(rig).connected();
    var held = sender.hold(List.of(caller -> rig.drive.pkw().writeRegister(caller, 0x2002, 0)));
    rig.run(why.equals("too old") ? 6000 : 200);
    switch (why) {
      case "newer block" -> word(rig.caller(), 4);
      case "later stop" -> rig.result(rig.drive.control().stop(rig.caller()));
      case "locked" -> rig.result(rig.drive.lock().take(rig.caller(), ""));
      case "kept stop" -> {
        rig.fail(
            Integer.MAX_VALUE,
            message -> Traffic.describe(message).equals("2000=0001"),
            LineFault.LOST_REQUEST);
        rig.result(rig.drive.control().stop(rig.caller()));
        rig.run(500);
        held = sender.hold(List.of(caller -> rig.drive.pkw().writeRegister(caller, 0x2002, 0)));
      }
      default -> {}
    }

    assertThat(sender.statuses(held.get())).containsExactly(status);
    assertThat(rig.traffic.writes()).doesNotContain("2002=0000");
  }

  @Test
  void anObserverCannotTripADriveAtRestByAnAddress() {
    rig.sim.setParameter(0x0902, 1);
    rig.settled();
    var observer = new Caller(rig.controller, Role.OBSERVER, rig.clock.nanos());

    assertThat(rig.status(rig.drive.pkw().readRegister(observer, 0x0E00)))
        .isEqualTo(Status.INVALID_STATE);
    assertThat(rig.result(rig.drive.pkw().readBlock(observer, 0x0E00, 4)).status())
        .isEqualTo(Status.INVALID_STATE);

    rig.run(200);
    assertThat(rig.now().fault().value()).isZero();
  }
}
