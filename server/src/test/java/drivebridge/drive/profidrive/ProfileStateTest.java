package drivebridge.drive.profidrive;

import static org.assertj.core.api.Assertions.assertThat;

import drivebridge.drive.family.Addressing;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every transition of the state machine. */
class ProfileStateTest {
  @ParameterizedTest
  @CsvSource({
    // from, then the state under 047E, 0477, 047F, OFF2 with 047D and 047C, and OFF3 with 047B and
    // 047A
    "SWITCH_ON_INHIBITED, READY_TO_SWITCH_ON, SWITCH_ON_INHIBITED, SWITCH_ON_INHIBITED",
    "READY_TO_SWITCH_ON,  READY_TO_SWITCH_ON, READY,               OPERATION",
    "READY,               READY_TO_SWITCH_ON, READY,               OPERATION",
    "OPERATION,           READY_TO_SWITCH_ON, READY,               OPERATION",
    "FAULT,               READY_TO_SWITCH_ON, SWITCH_ON_INHIBITED, SWITCH_ON_INHIBITED"
  })
  void eachWordLeadsWhereTheProfileSays(
      ProfileState from, ProfileState off1, ProfileState on, ProfileState enabled) {
    assertThat(from.next(new Cw(0x047E), false)).isEqualTo(off1);
    assertThat(from.next(new Cw(0x0477), false)).isEqualTo(on);
    assertThat(from.next(new Cw(0x047F), false)).isEqualTo(enabled);
    for (int off : new int[] {0x047D, 0x047C, 0x047B, 0x047A}) {
      assertThat(from.next(new Cw(off), false)).isEqualTo(ProfileState.SWITCH_ON_INHIBITED);
    }
    assertThat(IntStream.range(0, 0x800).mapToObj(bits -> from.next(new Cw(bits), true)))
        .containsOnly(ProfileState.FAULT);
  }

  @ParameterizedTest
  @CsvSource({
    "701, GROUPED, 0x0701",
    "110, GROUPED, 0x010A",
    "1402, GROUPED, 0x0002",
    "1500, GROUPED, -1",
    "99, GROUPED, -1",
    "103, FLAT, 3",
    "257, FLAT, 157",
    "2047, FLAT, -1"
  })
  void numbersNameDeltasParameters(int number, Addressing addressing, String register) {
    assertThat(ParameterNumbers.register(number, addressing).orElse(-1))
        .isEqualTo(Integer.decode(register));
  }
}
