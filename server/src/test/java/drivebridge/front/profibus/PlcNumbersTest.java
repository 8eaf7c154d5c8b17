package drivebridge.front.profibus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.app.config.Configs;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.gateway.Rig;
import drivebridge.gateway.model.Trust;
import drivebridge.gateway.traffic.Wording;
import drivebridge.testing.DpMaster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A PLC's numbers and references count only once the file says what they mean. */
class PlcNumbersTest {
  private static final String PROFIDRIVE = ", profile: profidrive, identNumber: 0x0DB1";

  @TempDir private Path folder;
  private BusRig bus;

  private static String yaml(String family, String station) {
    return "profibus: {port: bus}\nlines: [{name: L, port: sim, drives: [{name: D, family: %s, profibus: {address: 8%s}}]}]"
        .formatted(family, station);
  }

  private void startProfidrive(String station) {
    bus = BusRig.inPpo1(yaml("VFD-E", PROFIDRIVE + station));
  }

  private List<String> masked() {
    return bus.rig.drive.traffic().frames(false).stream()
        .map(frame -> frame.text().apply(Wording.PLAIN).toString())
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"0x4000, 2000", "10000, 1388"})
  void halfTheFullReferenceIsHalfTheTopFrequency(String full, String half) {
    startProfidrive(", fullReference: " + full);
    bus.hold("0000 0000 0000 0000 047E " + half, 200)
        .hold("0000 0000 0000 0000 047F " + half, 6000);

    assertThat(bus.rig.traffic.writes()).last().isEqualTo("2000=0012,0BB8");
    assertThat(bus.inputs).endsWith("1337 " + half);
  }

  @Test
  void theFullReferenceHasNoDefault() {
    assertThatThrownBy(() -> Configs.read(yaml("VFD-E", PROFIDRIVE)))
        .hasMessageContainingAll("fullReference", "0x4000", "10000");
  }

  @Test
  void profidriveReachesNoDriveParameterWithoutAMap() {
    startProfidrive(", fullReference: 10000");

    assertThat(bus.ask("2066 0000 0000 0032")).isEqualTo("7066 0000 0000 0000");
    assertThat(bus.ask("1066 0000 0000 0000")).isEqualTo("7066 0000 0000 0000");
    assertThat(bus.ask("1396 0000 0000 0000"))
        .as("the profile's own")
        .isEqualTo("1396 0000 0000 0008");
    assertThat(bus.rig.traffic.writes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
VFD-E |                        | 110A 0000 0000 0032 | 010A=0032
MS300 |                        | 710A 0000 0000 0000 |
MS300 | , parameterMap: delta  | 110A 0000 0000 0032 | 010A=0032
MS300 | , parameterMap: MAP    | 110A 0000 0000 0032 | 010D=01F4
""")
  void aProgramForTheModuleWritesTodaysDrivesOnlyIfTheFileSaysHow(
      String family, String station, String response, String write) throws IOException {
    Path map =
        Files.writeString(folder.resolve("map.csv"), "number,code,scale\nP01.10,P01.13,0.1\n");
    bus =
        new BusRig(
            Rig.of(yaml(family, station == null ? "" : station.replace("MAP", "'" + map + "'"))),
            BusRate.K19_2);
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.ask("0000 0000 0000 0000");

    assertThat(bus.ask("210A 0000 0000 0032")).isEqualTo(response);
    assertThat(bus.rig.traffic.writes()).isEqualTo(write == null ? List.of() : List.of(write));
  }

  @Test
  void aDoubtedDriveGivesThePlcItsStatusAndADiagnosisButNoValue() {
    bus = new BusRig().running();
    bus.rig.sim.setParameter(0x000D, 1500);
    bus.hold("0012 1388", 62_000);

    assertThat(bus.rig.now().identity().trust()).isEqualTo(Trust.DOUBTED);
    assertThat(bus.inputs).endsWith("0503 0000");
    assertThat(bus.plc.diagnosis()).contains("0A 02 FF");
    assertThat(bus.rig.sim.running()).isTrue();
  }

  @Test
  void aDirectionThatADoubtHasKeptBackIsSentOnceTheDriveFits() {
    bus = new BusRig().running();
    bus.rig.sim.setParameter(0x000D, 1500);
    bus.hold("0012 1388", 62_000).hold("0022 1388", 1000);
    assertThat(bus.rig.traffic.writes()).doesNotContain("2000=0020");

    bus.rig.sim.setParameter(0x000D, 0);
    bus.hold("0022 1388", 62_000);

    assertThat(bus.rig.traffic.writes()).containsOnlyOnce("2000=0020");
    assertThat(bus.plc.diagnosis()).doesNotContain("0A 02");
  }

  @Test
  void aPasswordAtAnotherFamilysAddressIsNotKeptOnTheDisk() {
    bus = new BusRig(Rig.of(yaml("VFD-E", "")), BusRate.K19_2);
    bus.rig.sim.setParameter(0x000D, 1500);
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.hold("0000 0000 0000 0000 0000 0000", 22_000).hold("2007 0000 0000 10E1 0000 0000", 3000);

    assertThat(bus.rig.now().identity().trust()).isEqualTo(Trust.DOUBTED);
    assertThat(bus.rig.disk.toString()).doesNotContain("4321");
  }

  @Test
  void norThroughAMappedWord() {
    bus = new BusRig(Rig.of(yaml("MS300", "")), BusRate.K19_2);
    bus.plc.startUp(
        "00 F3", "2000 010A 0000 0000 2101 2102 2103 2104 0001 0002 0004 0001 0001", 10);
    bus.hold("0000 0000 0000 0000", 300).hold("0000 004D 0000 0000", 2000);

    assertThat(bus.rig.traffic.writes()).noneMatch(write -> write.startsWith("010A"));
  }

  @Test
  void aPasswordForAnotherFamilyStaysOutOfTheTraffic() {
    bus = new BusRig(Rig.of(yaml("MS300", "")), BusRate.K19_2);
    bus.plc.startUp("F3 F1", DpMaster.DEFAULTS, 10);
    bus.ask("0000 0000 0000 0000");
    bus.ask("2009 0000 0000 10E1");

    assertThat(masked())
        .anyMatch(text -> text.contains("****"))
        .noneMatch(text -> text.contains("4321") || text.contains("10 E1"));
  }
}
