package drivebridge.drive.writeorder;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.familyfile.Families;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferenceTest {
  @ParameterizedTest
  @CsvSource({
    "VFD-E,P01.09,true",
    "VFD-E,P02.11,false",
    "VFD-E,P02.12,false",
    "VFD-E,P06.12,false",
    "VFD-E,P07.10,false",
    "VFD-EL,P07.11,false",
    "MS300,P09.10,false",
    "C2000,P09.10,false",
    "C2000,P06.30,true",
    "C2000,P06.31,false",
    "C2000,P06.42,false",
    "C2000,P06.43,true",
    "VFD-M,P72,true",
    "VFD-M,P75,false",
    "VFD-M,P100,false",
    "VFD-F,P00.04,false"
  })
  void whatChangesByUseIsNoSetting(String name, String code, boolean setting) {
    Family family = Families.named(name);
    Parameter row = ParameterValues.at(family.addressing().address(code).orElseThrow(), family);
    assertThat(Difference.isSetting(row, family)).isEqualTo(setting);
  }
}
