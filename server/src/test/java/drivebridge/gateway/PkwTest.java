package drivebridge.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.gateway.module.Pkw;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.testing.Hex;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PkwTest {
  private final Rig rig = new Rig().settled();

  private String exchange(String request) {
    List<Integer> words = Hex.bytes(request).words();
    var pkw = new Pkw(words.get(0), words.get(1), words.get(2), words.get(3));
    Pkw response = rig.result(rig.drive.pkw().exchange(rig.caller(), pkw)).value();
    return "%04X %04X %04X %04X"
        .formatted(response.pke(), response.ind(), response.pwe1(), response.pwe2());
  }

  @Test
  void manualExample1ReadsAParameter() {
    rig.sim.setParameter(0x0003, 6000);
    assertThat(exchange("1003 0000 0000 0000")).isEqualTo("1003 0000 0000 1770");
  }

  @Test
  void manualExample2ReadsTheFrequencyCommand() {
    rig.sim.setParameter(0x020C, 2152);
    assertThat(exchange("11C2 2000 0000 0000")).isEqualTo("11C2 2000 0000 0868");
  }

  @Test
  void manualExample3WritesAParameter() {
    assertThat(exchange("2034 8000 0000 0002")).isEqualTo("1034 8000 0000 0002");
    assertThat(rig.traffic.writes()).containsExactly("0804=0002");
  }

  @Test
  void manualExample4ReadsTheModulesOwnRegisterWithTheDriveGone() {
    rig.cutCable();
    rig.runUntil(rig::lost);
    assertThat(exchange("17A0 7000 0000 0000")).isEqualTo("17A0 7000 0000 0300");
    assertThat(exchange("17A4 7000 0000 0000")).isEqualTo("17A4 7000 0000 0000");
    assertThat(exchange("1100 0000 0000 0000")).isEqualTo("7100 0000 0000 0012");
  }

  @Test
  void manualExample5WritesAParameterThatDoesNotExist() {
    assertThat(exchange("202D 8000 0000 0002")).isEqualTo("702D 8000 0000 0000");
    assertThat(rig.now().module().diagnosis()).isEqualTo(SpDiagnosis.NORMAL);
  }

  @ParameterizedTest
  @CsvSource({
    "0000 0000 0000 0000, 0000 0000 0000 0000, no request",
    "17D0 0000 0000 0000, 77D0 0000 0000 0000, PNU above 1999",
    "2000 0000 0000 0009, 7000 0000 0000 0001, read-only in the drive",
    "27A0 7000 0000 0001, 77A0 7000 0000 0001, read-only in the module",
    "2100 0000 0000 0001, 7100 0000 0000 0002, outside its limits",
    "2100 0000 0001 1770, 7100 0000 0000 0002, more than 16 bits",
    "6100 0000 0000 0000, 7100 0000 0000 0012, unknown request",
    "1900 0123 0000 0000, 1100 0123 0000 1770, reserved bits"
  })
  void answersAsTheModuleDoes(String request, String response, String why) {
    assertThat(exchange(request)).as(why).isEqualTo(response);
  }

  @Property(seed = "20260101")
  void everyPageIsAddressedByItsShuffledBits(@ForAll @IntRange(max = 31_999) int register) {
    int page = register / 2000;
    int ind =
        (page & 1) * 0x8000
            + (page & 8) / 8 * 0x4000
            + (page & 4) / 4 * 0x2000
            + (page & 2) / 2 * 0x1000;

    assertThat(new Pkw(0x1000 | register % 2000, ind, 0, 0).register()).hasValue(register);
  }
}
