package drivebridge.tools.commissioning;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.app.config.Configs;
import drivebridge.drive.words.Registers;
import drivebridge.field.sim.LineFault;
import drivebridge.gateway.model.LineSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each finding, against a simulated drive that has that fault and no other. */
class DoctorTest {
  private static final String RTU = "9600 RTU 8N2";

  private Cable cable = new Cable(RTU, "VFD-E", 1);

  private List<String> examine(String line) {
    List<DoctorRemark> remarks = new ArrayList<>();
    LineSettings settings =
        Configs.read("lines: [{name: L, port: sim, %s}]".formatted(line)).lines().get(0).settings();
    new LineDoctor(settings, cable, remarks::add, null, cable.clock).examine("port");
    assertThat(cable.traffic.writes()).isEmpty();
    return remarks.stream().map(DoctorRemark::toString).toList();
  }

  private String problem(String line) {
    List<String> problems =
        examine(line).stream().filter(remark -> remark.startsWith("PROBLEM")).toList();
    assertThat(problems).hasSize(1);
    return problems.get(0);
  }

  private String problem() {
    return problem("drives: [{name: D}]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "VFD-E", "VFD-EL", "VFD-B", "VFD-F", "VFD-L", "VFD-M", "VFD-S", "MS300", "MH300", "ME300",
        "C2000", "CP2000"
      })
  void aSoundDriveHasOnlyItsTurnaroundReported(String family) {
    cable = new Cable(RTU, family, 1);

    assertThat(examine("drives: [{name: D, family: %s}]".formatted(family)))
        .filteredOn(remark -> !(family.matches("VFD-[FLMS]") && remark.contains("--steps")))
        .containsExactly(
            "ok       D: unit 1 answers, with a turnaround of 10.0 ms (at most 10.0).");
    assertThat(cable.traffic.all()).noneMatch(exchange -> exchange.reply().at(1) > 0x80);
  }

  @ParameterizedTest
  @CsvSource({
    "0x0201, 1, run command does not come from the bus, Set 02.01 to 3.",
    "0x0200, 0, frequency does not come from the bus, Set 02.00 to 3.",
    "0x0903, 0, bus time-out is off, Set 09.03 above 0 and 09.02 to 1 or 2.",
    "0x0902, 3, bus time-out is off, Set 09.03 above 0 and 09.02 to 1 or 2.",
    "0x0002, 1, parameters are locked, Set 00.02 to 0.",
    "0x0009, 1, locked by a password, Enter it in 00.08.",
    "0x0907, 20, does not fit the 70 ms cycle, reply delay",
    "0x0900, 2, unit 1 is silent, 09.00 is 1"
  })
  void namesTheKeypadParameter(String address, int value, String cause, String cure) {
    cable.drives.get(0).setParameter(Integer.decode(address), value);

    assertThat(problem()).contains(cause, cure);
  }

  @Test
  void aDriveTooSlowForTheTimeoutIsMeasuredAllTheSame() {
    cable.drives.get(0).setParameter(0x0907, 71);

    assertThat(problem("cycleMs: 500, drives: [{name: D}]"))
        .contains("too slowly for timeoutMs: 100. Raise that to 300", "09.07");
  }

  @ParameterizedTest
  @CsvSource({
    "0x2101, 0x2100, HAND mode, 00.31 to 2",
    "0x211F, 0x0700, no decimals for its output current, 0x2104",
    "0x091E, 1, note, 09.30 at 0"
  })
  void whatOnlyTodaysDrivesHave(int register, int word, String cause, String cure) {
    cable = new Cable(RTU, "C2000", 1);
    cable.drives.get(0).force(register, word);

    assertThat(examine("drives: [{name: D, family: C2000}]"))
        .anyMatch(remark -> remark.contains(cause) && remark.contains(cure));
  }

  @ParameterizedTest
  @CsvSource({"VFD-E, 0x0009, true", "MS300, 0x0008, false"})
  void aReportHasWordsAndFramesButNoPasswordAndTripsNothing(
      String family, int password, boolean probes) {
    cable = new Cable(RTU, family, 1);
    cable.drives.get(0).setParameter(password, 0xABCD);
    var report = new DoctorReport();
    LineSettings line =
        Configs.read(
                "lines: [{name: L, port: sim, drives: [{name: D, family: %s}]}]".formatted(family))
            .lines()
            .get(0)
            .settings();

    new LineDoctor(line, cable, remark -> {}, report, cable.clock).examine("port");

    assertThat(report.text())
        .contains(
            "== Timing of D ==",
            "20 of 20 polls",
            "DC bus voltage: 325.0 V",
            "unit 1: read 0x2100-0x2104",
            "> 01 03 21 00 00 05",
            "< 01 03 0A",
            Registers.hex(password) + "  ****")
        .doesNotContain("AB CD", "ABCD", "43981");
    assertThat(report.text().contains("0x2115  refused")).isEqualTo(probes);
    assertThat(cable.traffic.all().stream().anyMatch(exchange -> exchange.reply().at(1) > 0x80))
        .isEqualTo(probes);
  }

  @Test
  void anEchoIsNotedAndDoesNotHideSilence() {
    cable.line.echo(true);
    assertThat(examine("drives: [{name: D}]"))
        .hasSize(2)
        .last()
        .asString()
        .startsWith("note")
        .contains("echoes");

    cable.drives.get(0).power(false);
    assertThat(problem()).contains("is silent", "swap D+ and D-");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void damagedReplies(int every) {
    var requests = new AtomicInteger();
    cable.line.inject(
        message -> requests.incrementAndGet() % every == 0 ? LineFault.DAMAGED : LineFault.NONE);

    assertThat(problem()).contains("were damaged", "termination", "09.04");
  }

  @ParameterizedTest
  @CsvSource({
    "9600 ASCII 7N2, VFD-E, 'set to 9600 ASCII 7N2 instead of 9600 RTU 8N2. Set 09.04 to 3, or give'",
    "9600 ASCII 7N2, VFD-F, Set 09.04 to 2 and 09.05 to 0",
    "38400 ASCII 7N2, VFD-M, Set Pr.89 to 1 and Pr.92 to 3",
    "115200 ASCII 7N2, MS300, Set 09.01 to 9.6 and 09.04 to 13",
    "19200 RTU 8N2, VFD-E, 'Set 09.01 to 1, or'"
  })
  void anotherSetting(String setting, String family, String cure) {
    cable = new Cable(setting, family, 1);

    assertThat(problem("drives: [{name: D, family: %s}]".formatted(family))).contains(cure);
  }

  @ParameterizedTest
  @CsvSource({
    "VFD-EL, VFD-E",
    "VFD-B, VFD-E",
    "VFD-M, VFD-E",
    "VFD-E, VFD-B",
    "VFD-E, VFD-S",
    "VFD-L, VFD-F",
    "VFD-B, VFD-M",
    "MS300, VFD-E",
    "MS300, VFD-B",
    "VFD-E, MS300",
    "VFD-B, C2000"
  })
  void anotherFamily(String actual, String configured) {
    cable = new Cable(RTU, actual, 1);

    assertThat(problem("drives: [{name: D, family: %s}]".formatted(configured)))
        .containsPattern(
            "does not fit the family "
                + configured
                + ":.* It may be of one of these: .*"
                + actual
                + "[,.]");
  }

  @Test
  void aGarbledDriveDoesNotHideASilentOne() {
    cable.line.inject(message -> LineFault.DAMAGED);

    assertThat(examine("cycleMs: 200, drives: [{name: A}, {name: B, unit: 2}]"))
        .satisfiesExactly(
            line -> assertThat(line).contains("A: ", "damaged"),
            line -> assertThat(line).contains("B: ", "silent"));
  }

  @Test
  void aCycleThatDoesNotFit() {
    cable = new Cable(RTU, "VFD-E", 1, 2);

    assertThat(problem("drives: [{name: A}, {name: B, unit: 2}]"))
        .contains("does not fit", "use 38400 baud", "09.01");
  }

  @Test
  void aRunningMotorIsLeftRunning() {
    cable = new Cable(RTU, "VFD-M", 1);
    cable.drives.get(0).runFromTerminals();

    assertThat(examine("drives: [{name: D}]")).last().asString().contains("does not fit", "VFD-M");
    assertThat(cable.drives.get(0).running()).isTrue();
  }
}
