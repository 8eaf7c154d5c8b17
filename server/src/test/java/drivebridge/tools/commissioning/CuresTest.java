package drivebridge.tools.commissioning;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.config.Configs;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.familyfile.Families;
import drivebridge.field.sim.LineFault;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.gateway.model.LineSettings;
import drivebridge.testing.Traffic;
import drivebridge.tools.cures.CurePlan;
import drivebridge.tools.cures.LineCures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

/** What {@code doctor --fix} writes to a drive that has its factory sources, and what it leaves. */
class CuresTest {
  private static final List<String> FAMILIES = Families.NAMES;

  private final List<String> said = new ArrayList<>();
  private Cable cable;
  private SimulatedDrive drive;
  private LineSettings line;

  private void connect(String name, String keys) {
    cable = new Cable("9600 RTU 8N2", name, 1);
    drive = cable.drives.get(0);
    var setup = Families.named(name).setup();
    drive.setParameter(setup.address(ParameterPurpose.RUN_SOURCE), 1);
    drive.setParameter(setup.address(ParameterPurpose.FREQUENCY_SOURCE), 0);
    drive.setParameter(setup.busTimeout(), 0);
    drive.setParameter(setup.onBusError(), 3);
    line =
        Configs.read(
                "lines: [{name: L, port: sim, drives: [{name: D, %s}]}]"
                    .formatted(keys.isEmpty() ? "family: " + name : keys))
            .lines()
            .get(0)
            .settings();
  }

  private void fix(Runnable whileAsking) throws IOException {
    try (var cures = new LineCures(line, cable, cable.clock)) {
      List<CurePlan> plans = cures.plan();
      assertThat(cable.traffic.writes()).isEmpty();
      whileAsking.run();
      for (CurePlan plan : plans) {
        said.addAll(plan.leftAlone());
        if (!plan.cures().isEmpty()) {
          cures.apply(plan, said::add);
        }
      }
    }
  }

  private void fix() throws IOException {
    fix(() -> {});
  }

  private void onRequest(String request, Runnable event, LineFault fault) {
    cable.line.inject(
        message -> {
          if (!Traffic.describe(message).equals(request)) {
            return LineFault.NONE;
          }
          event.run();
          return fault;
        });
  }

  @Test
  void theRunSourceGoesFirstBetweenStopsAndEachWriteFollowsAPollAndIsReadBack() throws IOException {
    connect("VFD-E", "");
    fix();
    assertThat(cable.traffic.requests())
        .endsWith(
            "2000=0001",
            "read 2100x5",
            "0201=0003",
            "2000=0001",
            "read 0201",
            "read 2100x5",
            "0200=0003",
            "read 0200",
            "read 2100x5",
            "0903=0028",
            "read 0903",
            "read 2100x5",
            "0902=0001",
            "read 0902");
    assertThat(cable.traffic.writes()).hasSize(6);
  }

  @ParameterizedTest
  @FieldSource("FAMILIES")
  void noFamilyStartsOrTripsEvenInTheSilenceAfterwards(String name) throws IOException {
    connect(name, "");
    fix();
    cable.clock.advance(200_000);
    List<String> remarks = new ArrayList<>();
    new LineDoctor(line, cable, remark -> remarks.add(remark.toString()), null, cable.clock)
        .examine("port");
    assertThat(drive.running()).isFalse();
    assertThat(remarks).noneMatch(remark -> remark.matches(".*(tripped|not come from the bus).*"));
    Family family = Families.named(name);
    boolean leftOff = family.tripsOnSilence() || name.matches("VFD-[FLS]");
    assertThat(drive.parameter(family.setup().onBusError())).isEqualTo(leftOff ? 3 : 1);
    assertThat(
            said.stream().anyMatch(text -> text.contains("time-out") && !text.startsWith("wrote")))
        .isEqualTo(leftOff);
  }

  @ParameterizedTest
  @CsvSource({
    "VFD-E, '', 0x0002, 1, locked",
    "VFD-E, '', 0x0009, 1, locked",
    "VFD-E, '', 0x0900, 2, does not answer",
    "VFD-M, 'family: VFD-E', 0x0001, 1, does not fit",
    "MS300, '', 0x0902, 1, would trip if it refused"
  })
  void nothingIsWrittenWhereItCouldDoHarm(
      String family, String keys, int address, int word, String reason) throws IOException {
    connect(family, keys);
    drive.setParameter(address, word);
    fix();
    assertThat(said).singleElement().asString().contains(reason);
    assertThat(cable.traffic.writes()).isEmpty();
  }

  @Test
  void aReadOnlyDriveIsNotEvenAsked() throws IOException {
    connect("VFD-E", "readOnly: true");
    fix();
    assertThat(cable.traffic.all()).isEmpty();
  }

  @Test
  void aMotorThatIsMeantToRunOnKeepsItsTimeoutOff() throws IOException {
    connect("VFD-E", "requireDriveTimeout: false");
    fix();
    assertThat(cable.traffic.writes())
        .contains("0201=0003")
        .noneMatch(write -> write.startsWith("09"));
  }

  @Test
  void aMotorThatStartsWhileTheQuestionIsOpenIsLeftRunning() throws IOException {
    connect("VFD-E", "");
    fix(() -> drive.runTerminal(true));
    assertThat(said).singleElement().asString().contains("FAILED", "not at rest");
    assertThat(cable.traffic.writes()).isEmpty();
    assertThat(drive.running()).isTrue();
  }

  @Test
  void aSettingThatChangesWhileTheQuestionIsOpenVoidsThePlan() throws IOException {
    connect("VFD-E", "");
    fix(() -> drive.setParameter(0x0201, 2));
    assertThat(said).singleElement().asString().contains("has changed since");
    assertThat(cable.traffic.writes()).isEmpty();
  }

  @Test
  void aMotorThatItsTerminalStartsAsTheRunSourceMovesIsNotLeftWithoutAStop() throws IOException {
    connect("VFD-E", "");
    drive.setParameter(0x020B, 3000);
    onRequest("0201=0003", () -> drive.runTerminal(true), LineFault.NONE);
    fix();
    assertThat(drive.parameter(0x0201)).isEqualTo(3);
    assertThat(drive.running()).isFalse();
  }

  @Test
  void aWriteThatIsLostIsNotRepeatedAndEndsTheCures() throws IOException {
    connect("VFD-E", "");
    onRequest("0200=0003", () -> {}, LineFault.LOST_REQUEST);
    fix();
    assertThat(said).last().asString().contains("FAILED", "did not take the write");
    assertThat(cable.traffic.writes()).containsOnlyOnce("0200=0003").endsWith("0200=0003");
  }

  @Test
  void aWriteWhoseReplyIsLostCountsByItsReadBack() throws IOException {
    connect("VFD-E", "");
    onRequest("0200=0003", () -> {}, LineFault.LOST_REPLY);
    fix();
    assertThat(said).hasSize(4).allMatch(text -> text.startsWith("wrote"));
  }

  @Test
  void aDriveThatStaysWithItsTerminalsGetsNoTimeout() throws IOException {
    connect("VFD-E", "");
    drive.force(0x2101, 0);
    fix();
    assertThat(said).last().asString().contains("FAILED", "HAND mode");
    assertThat(cable.traffic.writes()).containsExactly("2000=0001", "0201=0003", "2000=0001");
  }

  @Test
  void aStopThatIsRefusedAfterTheRunSourceHasMovedFailsTheCures() throws IOException {
    connect("VFD-E", "");
    onRequest(
        "2000=0001",
        () -> drive.refuseWrites(drive.parameter(0x0201) == 3 ? 4 : 0),
        LineFault.NONE);
    fix();
    assertThat(said).singleElement().asString().contains("FAILED", "did not take a stop");
    assertThat(cable.traffic.writes())
        .containsExactly("2000=0001", "0201=0003", "2000=0001", "2000=0001", "2000=0001");
  }

  @Test
  void aDriveThatRefusesItsRunSourceMayRefuseTheStopsToo() throws IOException {
    connect("VFD-E", "");
    drive.refuseWrites(4);
    fix();
    assertThat(said).singleElement().asString().contains("FAILED", "refused the write");
  }
}
