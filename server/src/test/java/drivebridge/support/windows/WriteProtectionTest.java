package drivebridge.support.windows;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WriteProtectionTest {
  @Test
  void belowTheRootOfDriveCUsersOnlyRead() {
    String file = "D:AI(A;ID;FA;;;BA)(A;ID;FA;;;SY)(A;ID;0x1200a9;;;BU)(A;ID;0x1301bf;;;AU)";
    String folder = "D:AI(A;OICIID;FA;;;BA)(A;ID;0x1301bf;;;AU)(A;OICIIOID;SDGXGWGR;;;AU)";

    assertThat(WriteProtection.of(file, ""))
        .isEqualTo("D:P(A;;FA;;;SY)(A;;FA;;;BA)(A;;0x1200a9;;;BU)(A;;0x1200a9;;;AU)");
    assertThat(WriteProtection.of(folder, "OICI"))
        .isEqualTo("D:P(A;OICI;FA;;;SY)(A;OICI;FA;;;BA)(A;;0x1200a9;;;AU)(A;OICIIO;0x1200a9;;;AU)");
  }

  @Test
  void nobodyGainsARight() {
    String rights = "D:P(A;;FA;;;S-1-5-21-1-2-3-1001)(A;;FW;;;WD)(D;ID;FR;;;BG)";

    assertThat(WriteProtection.of(rights, ""))
        .isEqualTo("D:P(D;;FR;;;BG)(A;;FA;;;SY)(A;;FA;;;BA)(A;;0x1200a9;;;S-1-5-21-1-2-3-1001)");
  }
}
