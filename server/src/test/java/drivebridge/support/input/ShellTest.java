package drivebridge.support.input;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShellTest {
  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "POSIX, /etc/plant.yaml, /etc/plant.yaml",
        "POSIX, /it's mine, '/it'\\''s mine'",
        "POSIX, /a\\b, '/a\\b'",
        "CMD, C:\\plant\\plant.yaml, C:\\plant\\plant.yaml",
        "CMD, C:\\R&D\\it's mine, \"C:\\R&D\\it's mine\""
      })
  void aPathIsOneWord(Shell shell, String path, String word) {
    assertThat(shell.quoted(path)).isEqualTo(word);
  }
}
