package drivebridge.front.profibus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.app.config.Config;
import drivebridge.app.config.ConfigChange;
import drivebridge.app.config.Configs;
import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.gateway.traffic.Wording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A program for another make, from its telegrams down to the drive's registers. */
class ParameterMapTest {
  private static final Path VACON = Path.of("../config/vacon-cx.csv").toAbsolutePath();

  @TempDir private Path folder;
  private BusRig bus;

  private static String yaml(String family, Path map) {
    return """
   profibus: {port: bus, parameterMap: '%s'}
   lines: [{name: L, port: sim, drives: [{name: D, family: %s, profibus: {address: 8, profile: profidrive, identNumber: 0x0DB1, fullReference: 10000}}]}]
   """
        .formatted(map, family);
  }

  private Path map(String rows) throws IOException {
    return Files.writeString(folder.resolve("map.csv"), "number,code,scale\n" + rows);
  }

  private void start(String family, Path map) {
    bus = BusRig.inPpo1(yaml(family, map));
  }

  static List<String> families() {
    return Families.NAMES;
  }

  @ParameterizedTest
  @MethodSource("families")
  void vaconsMaximumFrequencyIsTheTopFrequencyOfEveryFamily(String family) {
    start(family, VACON);
    Family known = Families.named(family);
    int top = known.setup().topFrequency();

    assertThat(bus.ask("1066 0000 0000 0000")).isEqualTo("1066 0000 0000 003C");
    assertThat(bus.ask("2066 0000 0000 0032")).isEqualTo("1066 0000 0000 0032");
    assertThat(bus.rig.traffic.writes())
        .containsExactly(
            "%04X=%04X".formatted(top, known.catalogue().at(top).orElseThrow().scale().clamp(50)));
  }

  @ParameterizedTest
  @CsvSource({
    "22BD 0000 0000 0002, 72BD 0000 0000 0000",
    "12BD 0000 0000 0000, 72BD 0000 0000 0000",
    "1005 0000 0000 0000, 7005 0000 0000 0000",
    "1002 0000 0000 0000, 7002 0000 0000 0000",
    "2066 0100 0000 0032, 7066 0100 0000 0000",
    "2066 0000 0001 0032, 7066 0000 0000 0002",
    "2066 0000 0000 1388, 7066 0000 0000 0002",
    "2007 0000 0000 0001, 7007 0000 0000 0001",
    "3066 0000 0000 0032, 7066 0000 0000 0065",
    "1007 0000 0000 0000, 1007 0000 0000 0145",
    "1063 0000 0000 0000, 1063 0000 0000 0000",
    "1396 0000 0000 0000, 1396 0000 0000 0008",
    "1394 0200 0000 0000, 1394 0200 0000 0003"
  })
  void answersWithoutAWrite(String request, String response) {
    start("VFD-E", VACON);

    assertThat(bus.ask(request)).isEqualTo(response);
    assertThat(bus.rig.traffic.writes()).isEmpty();
  }

  @Test
  void theScaleHoldsWhenTheDriveChangesItsOwnSteps() throws IOException {
    start("VFD-E", map("103,P01.09,0.1\n104,P01.00,0.0001"));
    assertThat(bus.ask("2067 0000 0000 001E")).isEqualTo("1067 0000 0000 001E");
    bus.rig.sim.setParameter(0x0113, 1);
    assertThat(bus.ask("2067 0000 0000 0028")).isEqualTo("1067 0000 0000 0028");

    assertThat(bus.rig.traffic.writes()).containsExactly("0109=001E", "0109=0190");
    assertThat(bus.ask("1068 0000 0000 0000"))
        .as("no word holds it")
        .isEqualTo("7068 0000 0000 0012");
    assertThat(bus.ask("1001 0000 0000 0000")).as("not listed").isEqualTo("7001 0000 0000 0000");
  }

  @Test
  void aHeldFactoryResetAndAPasswordAreKnownByTheirMappedNumbers() throws IOException {
    start("VFD-E", map("5,P00.02,1\n6,P00.09,1"));

    assertThat(bus.ask("2005 0000 0000 000A")).isEqualTo("7005 0000 0000 0001");
    assertThat(bus.rig.traffic.writes()).isEmpty();
    bus.ask("2006 0000 0000 10E1");
    assertThat(
            bus.rig.drive.traffic().frames(false).stream()
                .map(frame -> frame.text().apply(Wording.PLAIN).toString()))
        .anyMatch(text -> text.contains("write number 6 = ****"))
        .noneMatch(text -> text.contains("4321"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
   102,P01.00, | this row has no scale
   102,P01.00,0 | is not between
   102,P01.00,1 s | is not a number in Hz
   102,P01.00,0,1 | more cells than the header
   102,1.1,1 | a spreadsheet has probably dropped its zeros
   102,P29.00,1 | is not in the catalogue
   102,0x2000,1 | is not in the catalogue
   102,maximum,1 | names nothing that a VFD-E has
   1.2,P01.00,1 | Use the whole number that the PLC sends
   2048,P01.00,1 | from 0 to 2047
   918,P01.00,1 | is always served
   7,P01.00,1 | is used twice
   """)
  void refusesAFaultyRow(String row, String message) throws IOException {
    String yaml = yaml("VFD-E", map("7,DcBusVoltage,1\n" + row));

    assertThatThrownBy(() -> Configs.read(yaml)).hasMessageContainingAll("map.csv:3", message);
  }

  @Test
  void oneTableServesTwoFamiliesOnlyWhereItsRowsMeanTheSame() throws IOException {
    String two =
        "profibus: {port: bus, parameterMap: '%s'}\nlines: [{name: L, port: sim, drives: [{name: A, profibus: {address: 8, profile: profidrive, identNumber: 0x1, fullReference: 10000}},"
            + " {name: B, unit: 2, family: MS300, profibus: {address: 9, profile: profidrive, identNumber: 0x1, fullReference: 10000}}]}]";
    Path ramp = map("103,P01.09,0.1");

    assertThat(Configs.read(two.formatted(VACON)).drives())
        .allMatch(drive -> drive.station().parameterMap().targets().containsKey(102));
    assertThatThrownBy(() -> Configs.read(two.formatted(ramp)))
        .hasMessageContainingAll("number 103 would be P01.09", "in MS300", "a file of its own");
  }

  @Test
  void aReloadSeesAnEditedMapButNotOneThatIsOnlySavedDifferently() throws IOException {
    String yaml = yaml("VFD-E", map("102,P01.00,0.1"));
    Config before = Configs.read(yaml);
    Files.writeString(
        folder.resolve("map.csv"),
        "Number;Code;Scale\r\n102;01-00;0,10\r\n",
        StandardCharsets.UTF_16);
    assertThat(new ConfigChange(before, Configs.read(yaml)).items()).isEmpty();
    map("102,P01.00,1");

    assertThat(new ConfigChange(before, Configs.read(yaml)).items())
        .extracting(ConfigChange.Item::text)
        .containsExactly("D: changed its parameter map. It is taken into service anew.");
    assertThat(before.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"VFD-F", "VFD-L", "VFD-S"})
  void aNameThatTheFamilyLacksIsRefusedAndThePurposeIsTaken(String family) throws IOException {
    Path map = map("7,BusTimeout,1");
    assertThatThrownBy(() -> Configs.read(yaml(family, map)))
        .hasMessageContaining("is not a name that a " + family + " has");
    assertThat(Configs.read(yaml("VFD-E", map)).drives().get(0).station().parameterMap().targets())
        .containsKey(7);

    map("7,busTimeout,1");
    assertThat(Configs.read(yaml(family, map)).drives().get(0).station().parameterMap().targets())
        .containsKey(7);
  }
}
