package drivebridge.front.profibus;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Quantity;
import drivebridge.front.profibus.setup.BusRate;
import drivebridge.gateway.Rig;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.testing.DpMaster;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A PLC whose third word is 0x2002, and a drive that has a base block and a fire mode. */
class BaseBlockTest {
  private static final String THREE_WORDS =
      DpMaster.DEFAULTS
          .replace("0000 0000 2101", "2002 0000 2101")
          .replace("0001 0002 0002", "0001 0003 0002");
  private static final String NO_PKW = "0000 0000 0000 0000 ";

  private final Rig rig =
      Rig.of(
          "profibus: {port: bus}\nlines: [{name: L, port: sim, drives: [{name: D, family: MS300, userParameters: {lossDpComTreat: 0}, profibus: {address: 8}}]}]");
  private final BusRig bus = new BusRig(rig, BusRate.K19_2);

  @BeforeEach
  void run() {
    startUp();
    bus.hold(NO_PKW + "0001 1388 0000 0000", 300).hold(NO_PKW + "0012 1388 0000 0000", 300);
    rig.traffic.clear();
  }

  private void startUp() {
    bus.plc.startUp("F3 F3", THREE_WORDS.replaceFirst("0001 0000$", "0000 0000"), 10);
  }

  private List<String> after(String... words) {
    Stream.of(words).forEach(word -> bus.hold(NO_PKW + "0012 1388 " + word + " 0000", 1500));
    return rig.traffic.writes().stream()
        .filter(write -> write.startsWith("2002"))
        .map(write -> write.substring(5))
        .toList();
  }

  @Test
  void itReleasesItsOwnBlockByAChange() {
    assertThat(after("0004", "0000")).containsExactly("0004", "0000");
    assertThat(rig.now().quantity(Quantity.OUTPUT_FREQUENCY).value()).isPositive();
  }

  @Test
  void neitherItsReturnNorAResetsPulseReleasesOne() {
    after("0004");
    bus.idle(1500);
    startUp();

    assertThat(after("0000", "0002", "0000"))
        .isNotEmpty()
        .allMatch(word -> word.endsWith("4") || word.endsWith("6"));
  }

  @Test
  void aReleaseByPkwThatIsHeldAcrossABreakIsRefused() {
    after("0004");
    bus.idle(1500);
    startUp();

    bus.hold("20C2 2000 0000 0000 0012 1388 0004 0000", 600);

    assertThat(bus.inputs).contains(": 70C2");
    assertThat(rig.traffic.writes()).doesNotContain("2002=0000");
  }

  @Test
  void fireModeIsRefusedWithADiagnosis() {
    assertThat(after("0020")).isEmpty();
    assertThat(rig.now().module().diagnosis())
        .isEqualTo(new SpDiagnosis(SpDiagnosis.SpStatus.DRIVE_ERROR, 3));
  }
}
