package drivebridge.records.alarms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.drive.family.Quantity;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.modbus.frames.Framing;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.field.sim.SimulatedLine;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.testing.SerialDrive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When each alarm comes and goes, in virtual time. */
class AlarmsTest {
  private Rig rig =
      Rig.of(
          "lines: [{name: Line1, port: sim, drives: [{name: Drive1, requireDriveTimeout: true}]}]");
  private final List<Condition> events = new ArrayList<>();
  private Alarms alarms;

  @BeforeEach
  void start() {
    rig.sim.setParameter(0x0902, 1);
    rig.sim.setParameter(0x0903, 100);
    begin(StoredAlarms.NONE);
  }

  @Test
  void aDriveThatIsSetUpRaisesNothing() {
    rig.running().result(rig.drive.control().stop(rig.caller()));
    rig.controller.lose("it has gone home");
    rig.run(20_000);

    assertThat(events).isEmpty();
    assertThat(alarms.health("Drive1")).isEqualTo(DeviceHealth.NORMAL);
  }

  @Test
  void aTripCarriesItsNameAndTheLastReadingsAndLeavesWhenOverAndAcknowledged() {
    rig.running().run(15_000);
    DriveSnapshot before = rig.now();
    rig.sim.trip(1);
    rig.run(3000);

    Condition raised = condition(Alarm.DRIVE_FAULT);
    assertThat(events).containsExactly(raised);
    assertThat(raised.finding().trip())
        .isEqualTo(
            new AlarmReason.Trip(
                1,
                "oc: over-current",
                50.0,
                before.quantity(Quantity.OUTPUT_CURRENT).value(),
                before.quantity(Quantity.DC_BUS_VOLTAGE).value()));
    assertThat(raised.message())
        .contains(
            "Drive1 has tripped with fault 1 (oc: over-current), last at 50.00 Hz",
            "reset the fault");
    assertThat(alarms.health("Drive1")).isEqualTo(DeviceHealth.FAILURE);

    reset();
    assertThat(state(Alarm.DRIVE_FAULT)).isEqualTo("over unacknowledged listed");
    assertThat(alarms.health("Drive1")).isEqualTo(DeviceHealth.NORMAL);
    assertThat(acknowledge(raised, "seen")).isEqualTo(Alarms.Answer.DONE);
    assertThat(state(Alarm.DRIVE_FAULT)).isEqualTo("over acknowledged unlisted");
    assertThat(condition(Alarm.DRIVE_FAULT).remark().text()).isEqualTo("seen");
    assertThat(acknowledge(raised, "")).isEqualTo(Alarms.Answer.ALREADY_ACKNOWLEDGED);
    assertThat(events)
        .map(event -> HexFormat.of().formatHex(event.eventId()))
        .hasSize(3)
        .doesNotHaveDuplicates();
  }

  @Test
  void aSecondTripCannotBeAcknowledgedByTheFirstOnesEvent() {
    Condition first = trip(1);
    reset();
    Condition second = trip(2);

    assertThat(acknowledge(first, "")).isEqualTo(Alarms.Answer.UNKNOWN_EVENT);
    assertThat(acknowledge(second, "x".repeat(1001))).isEqualTo(Alarms.Answer.COMMENT_TOO_LONG);
    var observer = new Caller(rig.controller, Role.OBSERVER, 0);
    assertThat(
            alarms.acknowledge(
                observer, "Drive1", Alarm.DRIVE_FAULT, second.eventId(), new Comment("", "")))
        .isEqualTo(Alarms.Answer.ACCESS_DENIED);
    assertThat(state(Alarm.DRIVE_FAULT)).isEqualTo("active unacknowledged listed");
  }

  @Test
  void aLostLinkNeitherEndsATripNorLendsALaterOneItsReadings() {
    rig.running().cutCable();
    rig.run(1000);
    assertThat(state(Alarm.LINK_LOST)).startsWith("active");
    rig.sim.trip(2);
    rig.mend();
    rig.run(1000);
    assertThat(state(Alarm.LINK_LOST)).startsWith("over");
    assertThat(condition(Alarm.DRIVE_FAULT).finding().trip().outputFrequency()).isNull();

    rig.cutCable();
    rig.run(1000);
    assertThat(state(Alarm.DRIVE_FAULT)).startsWith("active");
    assertThat(condition(Alarm.DRIVE_FAULT).confirmed().on()).isFalse();
  }

  @Test
  void aLostControllerLastsUntilTheMotorIsAtRest() {
    rig.running().run(10_000);
    rig.controller.lose("its session has ended");
    rig.run(1000);
    assertThat(condition(Alarm.CONTROLLER_LOST).message())
        .contains("operator (test): its session has ended", "stops the motor");
    assertThat(alarms.health("Drive1")).isEqualTo(DeviceHealth.OFF_SPEC);

    rig.run(10_000);
    assertThat(state(Alarm.CONTROLLER_LOST)).isEqualTo("over unacknowledged listed");
  }

  @ParameterizedTest
  @CsvSource({
    "0x0903, 0, bus time-out is off, Set 09.03 above 0 and 09.02 to 1 or 2",
    "0x0902, 3, bus time-out is off, Set 09.03 above 0 and 09.02 to 1 or 2",
    "0x0201, 0, run command does not come from the bus, Set 02.01 to 3",
    "0x0200, 0, frequency does not come from the bus, Set 02.00 to 3"
  })
  void setupWarningNamesTheParameter(String address, int value, String cause, String cure) {
    int proper = rig.sim.parameter(Integer.decode(address));
    rig.sim.setParameter(Integer.decode(address), value);
    rig.run(25_000);
    assertThat(condition(Alarm.SETUP_WARNING).message()).contains(cause, cure);
    assertThat(alarms.health("Drive1")).isEqualTo(DeviceHealth.MAINTENANCE_REQUIRED);

    rig.sim.setParameter(Integer.decode(address), proper);
    rig.run(25_000);
    assertThat(state(Alarm.SETUP_WARNING)).startsWith("over");
  }

  @Test
  void eepromWearIsTheEleventhRealWriteToOneParameterInAMinute() {
    for (int i = 0; i < 10; i++) {
      for (int address : new int[] {0x0109, 0x0109, 0x010A}) {
        rig.result(rig.drive.pkw().writeRegister(rig.caller(), address, 200 + i));
      }
    }
    assertThat(events).isEmpty();
    rig.result(rig.drive.pkw().writeRegister(rig.caller(), 0x0109, 300));
    assertThat(condition(Alarm.EEPROM_WEAR).message()).contains("10 writes in a minute to 01.09,");

    rig.run(60_000);
    assertThat(state(Alarm.EEPROM_WEAR)).startsWith("over");
  }

  @Test
  void aDisabledAlarmIsSilentAndComesBackOnlyIfItsCauseIsThere() {
    assertThat(enable(false)).isEqualTo(Alarms.Answer.DONE);
    assertThat(enable(false)).isEqualTo(Alarms.Answer.ALREADY_DISABLED);
    Condition hidden = trip(1);
    assertThat(events).hasSize(1);
    assertThat(acknowledge(hidden, "")).isEqualTo(Alarms.Answer.DISABLED);
    assertThat(alarms.health("Drive1")).isEqualTo(DeviceHealth.FAILURE);
    reset();
    enable(true);
    assertThat(state(Alarm.DRIVE_FAULT)).endsWith("unlisted");

    enable(false);
    trip(2);
    enable(true);
    assertThat(state(Alarm.DRIVE_FAULT)).isEqualTo("active unacknowledged listed");
  }

  @Test
  void onlyWhatARestartCouldNotMakeUpForIsStoredAtOnce() {
    StoredAlarms quiet = alarms.toStore();
    trip(1);
    StoredAlarms tripped = alarms.toStore();
    reset();
    Condition again = trip(1);

    assertThat(tripped.asksTheSameAs(quiet)).isFalse();
    assertThat(alarms.toStore()).isNotEqualTo(tripped).matches(tripped::asksTheSameAs);
    acknowledge(again, "");
    assertThat(alarms.toStore().asksTheSameAs(tripped)).isFalse();
  }

  @Test
  void openAndDisabledAlarmsSurviveARestartAsTheyWere(@TempDir Path data) throws IOException {
    var file = new AlarmFile(data);
    file.follow(alarms);
    alarms.enable(rig.caller(), "Drive1", Alarm.EEPROM_WEAR, false);
    rig.sim.setParameter(0x0201, 0);
    Condition tripped = trip(1);
    acknowledge(condition(Alarm.SETUP_WARNING), "on \"purpose\"\n");
    Condition warned = condition(Alarm.SETUP_WARNING);
    file.close();

    events.clear();
    rig.restart();
    begin(new AlarmFile(data).read(Set.of()));

    assertThat(events).isEmpty();
    alarms.withRetained(open -> assertThat(open).containsExactly(tripped, warned));
    assertThat(condition(Alarm.EEPROM_WEAR).enabled().on()).isFalse();
    assertThat(acknowledge(tripped, "")).isEqualTo(Alarms.Answer.DONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{\"formatVersion\": 1, \"condi",
        "{\"conditions\": [{\"drive\": \"A\"}]}",
        "{\"conditions\": [null]}"
      })
  void aDamagedFileIsSetAside(String text, @TempDir Path data) throws IOException {
    Files.writeString(data.resolve("alarms.json"), text);

    assertThat(new AlarmFile(data).read(Set.of())).isEqualTo(StoredAlarms.NONE);
    assertThat(data.resolve("alarms.json.damaged-1")).hasContent(text);
  }

  @Test
  void aCommentThatWasStoredWithoutALocaleIsEnglish(@TempDir Path data) throws IOException {
    Files.writeString(
        data.resolve("alarms.json"),
        Files.readString(Path.of("src/test/resources/compatibility/format-1/stored/alarms.json"))
            .replaceFirst("\"text\" : \"\"", "\"text\" : \"known\""));

    assertThat(new AlarmFile(data).read(Set.of()).real())
        .map(each -> each.remark().text() + "/" + each.remark().locale())
        .startsWith("known/en", "/");
  }

  @Test
  void aSimulatedDriveAndItsRealNamesakeKeepTheirOwnAlarms(@TempDir Path data) throws IOException {
    for (Set<String> simulated : List.of(Set.<String>of(), Set.of("Drive1"))) {
      var file = new AlarmFile(data);
      rig =
          Rig.of(
              "lines: [{name: L, port: %s, drives: [{name: Drive1}]}]"
                  .formatted(simulated.isEmpty() ? "real" : "sim"));
      begin(file.read(simulated));
      file.follow(alarms);
      alarms.enable(
          rig.caller(),
          "Drive1",
          simulated.isEmpty() ? Alarm.EEPROM_WEAR : Alarm.DRIVE_FAULT,
          false);
      file.close();
    }

    assertThat(new AlarmFile(data).read(Set.of()).real())
        .filteredOn(each -> !each.enabled().on())
        .map(Condition::alarm)
        .containsExactly(Alarm.EEPROM_WEAR);
    assertThat(new AlarmFile(data).read(Set.of("Drive1")).simulated())
        .filteredOn(each -> !each.enabled().on())
        .map(Condition::alarm)
        .containsExactly(Alarm.DRIVE_FAULT);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aDriveOfAnotherFamilyIsNamedAsThatAndShowsNoInventedVoltage(boolean reservedReadAsZero) {
    var other = new SimulatedDrive(Families.named("VFD-B"), 1, SerialDrive.WIRE, rig.clock);
    other.readReservedAsZero(reservedReadAsZero);
    rig.between = any -> new SimulatedLine(List.of(other), Framing.RTU, SerialDrive.WIRE.nanos(1));
    rig.restart();
    begin(StoredAlarms.NONE);
    rig.run(3000);

    assertThat(condition(Alarm.DRIVE_DOUBTED).message())
        .contains("does not fit the family VFD-E", "VFD-B", "drive confirm");
    assertThat(alarms.health("Drive1")).isEqualTo(DeviceHealth.FAILURE);
    assertThat(Families.VFD_E.monitors().keySet())
        .allMatch(each -> rig.now().quantity(each).status() == Status.CONFIGURATION_ERROR);
    assertThat(rig.now().status().status()).isEqualTo(Status.GOOD);
  }

  @Test
  void theSecondFormatOpensWhole(@TempDir Path data) throws IOException {
    Files.copy(
        Path.of("src/test/resources/compatibility/format-2/stored/alarms.json"),
        data.resolve("alarms.json"));

    assertThat(new AlarmFile(data).read(Set.of()).real())
        .map(each -> each.finding().causes().get(0))
        .hasSize(2)
        .startsWith("1");
    assertThat(new AlarmFile(data).read(Set.of("Drive1")).simulated())
        .map(each -> each.finding().causes().get(0))
        .hasSize(2)
        .startsWith("2");
  }

  @Test
  void aReadOnlyDriveNeedNotObeyTheBus() {
    rig = Rig.of("lines: [{name: L, port: sim, drives: [{name: Drive1, readOnly: true}]}]");
    rig.sim.runFromTerminals();
    rig.sim.setParameter(0x0903, 0);
    events.clear();
    begin(StoredAlarms.NONE);
    rig.run(20_000);

    assertThat(events).isEmpty();
    assertThat(trip(1).active().on()).isTrue();
  }

  @Test
  void aNewerFileIsRefused(@TempDir Path data) throws IOException {
    Path file = Files.writeString(data.resolve("alarms.json"), "{\"formatVersion\": 3}");

    assertThatThrownBy(() -> new AlarmFile(data).read(Set.of()))
        .hasMessageContaining("newer drivebridge");
    assertThat(file).exists();
  }

  private void begin(StoredAlarms stored) {
    alarms = new Alarms(Rig.registry(List.of(rig.drive)), stored, rig.clock);
    alarms.listen(events::add);
    rig.settled();
  }

  private Condition trip(int fault) {
    rig.sim.trip(fault);
    rig.run(500);
    return condition(Alarm.DRIVE_FAULT);
  }

  private void reset() {
    rig.result(rig.drive.control().resetFault(rig.caller()));
    rig.run(1500);
  }

  private Alarms.Answer enable(boolean on) {
    return alarms.enable(rig.caller(), "Drive1", Alarm.DRIVE_FAULT, on);
  }

  private Alarms.Answer acknowledge(Condition event, String comment) {
    return alarms.acknowledge(
        rig.caller(), "Drive1", event.alarm(), event.eventId(), new Comment(comment, ""));
  }

  private Condition condition(Alarm alarm) {
    return alarms.condition("Drive1", alarm);
  }

  private String state(Alarm alarm) {
    Condition now = condition(alarm);
    return (now.active().on() ? "active" : "over")
        + (now.acknowledged().on() ? " acknowledged" : " unacknowledged")
        + (now.retained() ? " listed" : " unlisted");
  }
}
