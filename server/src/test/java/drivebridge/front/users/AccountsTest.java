package drivebridge.front.users;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import drivebridge.gateway.model.Role;
import drivebridge.testing.LogCapture;
import drivebridge.testing.VirtualClock;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccountsTest {
  /**
   * Made by the reference implementation: printf secret | argon2 0123456789abcdef -id -t 2 -k 64
   */
  private static final String HASH =
      "$argon2id$v=19$m=64,t=2,p=1$MDEyMzQ1Njc4OWFiY2RlZg$NZM9HruDlpv+svG+Wf5n9elNeM0OXMUpS4QH8zsitbM";

  private static final String FILE =
      """
      {"formatVersion": 1, "users": [{"name": "Jörg", "role": "operator", "passwordHash": "%s"}]}
      """
          .formatted(HASH);

  private final VirtualClock clock = new VirtualClock();

  @TempDir Path data;

  private Accounts accounts(String text, Charset charset) throws IOException {
    Files.writeString(data.resolve("users.json"), text, charset);
    return new Accounts(new UserFile(data), clock);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void readsFormatVersion1AlsoWithAByteOrderMark(String charset) throws IOException {
    assertThat(accounts("\uFEFF" + FILE, Charset.forName(charset)).logIn("jörg", "secret", "a"))
        .map(User::role)
        .hasValue(Role.OPERATOR);
  }

  @Test
  void hashesAreSaltedArgon2id() {
    String hash = Passwords.hash("pa\u0308ss");

    assertThat(hash)
        .startsWith("$argon2id$v=19$m=19456,t=2,p=1$")
        .isNotEqualTo(Passwords.hash("pa\u0308ss"));
    assertThat(Passwords.matches("päss", hash)).isTrue();
    assertThat(Passwords.matches("pass", hash)).isFalse();
  }

  @Test
  void wrongPasswordsWaitEverLongerAndTheRightOneNotAtAll() throws IOException {
    Accounts accounts = accounts(FILE, UTF_8);
    List<Long> waits = new ArrayList<>();
    for (String password : List.of("1", "2", "3", "4", "5", "secret", "6")) {
      long before = clock.nanos();
      assertThat(accounts.logIn("Jörg", password, "a").isPresent())
          .isEqualTo(password.equals("secret"));
      waits.add((clock.nanos() - before) / 1_000_000);
    }

    assertThat(waits).containsExactly(500L, 1000L, 2000L, 4000L, 4000L, 0L, 4000L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "]} | ] | not valid JSON",
        "1, | 3, | from a newer drivebridge",
        "operator | root | the role of Jörg",
        "argon2id | md5 | passwordHash",
        "users | people | lacks"
      })
  void aDamagedFileIsNamedAndNeverOverwritten(String good, String bad, String message) {
    String text = FILE.replace(good, bad);

    assertThatThrownBy(() -> accounts(text, UTF_8))
        .hasMessageStartingWith(data.resolve("users.json").toString())
        .hasMessageContaining(message);
    assertThatThrownBy(() -> new UserFile(data).change(List::clear)).hasMessageContaining(message);
    assertThat(data.resolve("users.json")).content(UTF_8).isEqualTo(text);
  }

  @Test
  void aFileThatIsDamagedLaterLetsNobodyInAndThrowsNobodyOut() throws IOException {
    Accounts accounts = accounts(FILE, UTF_8);
    Files.writeString(data.resolve("users.json"), "");
    try (var log = new LogCapture()) {
      assertThat(accounts.logIn("Jörg", "secret", "a")).isEmpty();
      assertThat(accounts.refresh()).isFalse();
      assertThat(log.warnings()).hasSize(1);
    }
    assertThat(accounts.find("Jörg")).isPresent();

    Files.writeString(data.resolve("users.json"), FILE);
    assertThat(accounts.logIn("Jörg", "secret", "a")).isPresent();
  }
}
