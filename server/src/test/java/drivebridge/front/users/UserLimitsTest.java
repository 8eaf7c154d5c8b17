package drivebridge.front.users;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No reading of the file takes a limited user for a full one. */
class UserLimitsTest {
  private static final Path STORED = Path.of("src/test/resources/compatibility/users-2/users.json");

  @TempDir Path folder;

  @Test
  void theFileHasFormat2OnlyWhileSomeoneIsLimited() throws IOException {
    var file = new UserFile(folder);
    Files.copy(STORED, file.path());

    file.change(users -> {});
    assertThat(file.path()).content().contains("\"formatVersion\" : 2");
    assertThat(file.read())
        .extracting(User::rights)
        .containsExactly(
            Rights.of(Role.ENGINEER),
            new Rights(Role.ENGINEER, List.of("Pump1"), List.of("RampUpTime", "VFD-E/P05.00")));

    file.change(users -> users.remove(1));
    assertThat(file.path()).content().contains("\"formatVersion\" : 1");
  }

  @ParameterizedTest
  @CsvSource({
    "'\": 2', '\": 1', need formatVersion 2",
    "drives, drive, unknown key",
    "'\"Pump1\"', '', not a list",
    "'\"RampUpTime\"', 7, not a list"
  })
  void aLimitThatCannotBeReadRefusesTheFile(String right, String wrong, String why)
      throws IOException {
    var file = new UserFile(folder);
    Files.writeString(file.path(), Files.readString(STORED).replace(right, wrong));

    assertThatThrownBy(file::read).hasMessageContaining(why);
  }
}
