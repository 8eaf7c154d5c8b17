package drivebridge.drive.words;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.familyfile.Families;
import java.math.BigDecimal;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @Test
  void decodesAStatusWord() {
    var word = new StatusWord(0x0517);

    assertThat(word.state()).isEqualTo(StatusWord.State.RUNNING);
    assertThat(word.direction()).isEqualTo(StatusWord.Direction.FORWARD_TO_REVERSE);
    assertThat(List.of(word.jogging(), word.frequencyFromBus(), word.runFromBus()))
        .containsOnly(true);
    assertThat(new StatusWord(0x0200).frequencyFromBus()).isFalse();
  }

  @Property(seed = "20260101")
  void aStatusWordKeepsItsDefinedBits(@ForAll @IntRange(max = 0xFFFF) int bits) {
    var word = new StatusWord(bits);
    var sources =
        new StatusWord.Sources(word.frequencyFromBus(), (bits & 0x200) != 0, word.runFromBus());

    assertThat(StatusWord.of(word.state(), word.direction(), word.jogging(), sources).bits())
        .isEqualTo(bits & 0x071F);
  }

  @Property(seed = "20260101")
  void onlyTheLowTwoBitsStartOrStop(@ForAll @IntRange(max = 0xFFFF) int bits) {
    assertThat(new ControlWord(bits).stops()).isEqualTo(bits % 4 == 1);
    assertThat(new ControlWord(bits).starts()).isEqualTo(bits % 4 >= 2);
  }

  @Property(seed = "20260101")
  void aValueIsTheDecimalThatAPersonWouldTypeAndScalesBack(
      @ForAll @IntRange(max = 0xFFFF) int raw, @ForAll @IntRange(max = 3) int decimals) {
    var scale = new Scale(decimals);

    assertThat(scale.toValue(raw)).isEqualTo(BigDecimal.valueOf(raw, decimals).doubleValue());
    assertThat(scale.toRaw(scale.toValue(raw))).hasValue(raw);
  }

  @ParameterizedTest
  @CsvSource({
    "0x0000, ''",
    "0x0008, EF: external fault",
    "0x0063, fault 99",
    "0x0501, oc: over-current; warning 5"
  })
  void namesFaults(int word, String text) {
    assertThat(Families.VFD_E.faultText(word)).isEqualTo(text);
  }

  @Test
  void theCataloguesAddressesFollowFromItsCodesAndEightRowsAreConfirmed() {
    List<Parameter> rows = Families.VFD_E.catalogue().all();

    assertThat(rows)
        .hasSize(286)
        .allMatch(
            row ->
                row.code().equals("%02d.%02d".formatted(row.address() >> 8, row.address() & 0xFF)));
    assertThat(rows)
        .filteredOn(Parameter::confirmed)
        .extracting(Parameter::code)
        .containsExactly("00.07", "00.08", "00.09", "09.03", "09.04", "10.00", "10.01", "10.02");
  }
}
