package drivebridge.front.mqtt.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.support.input.FileLine;
import drivebridge.support.input.PemFile;
import drivebridge.support.input.TextFile;
import java.nio.file.Path;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * Where the feed's secrets are. They are read for each connection, so that none is held in the
 * settings and a renewed one is taken up. Each reader throws an {@link InputException}.
 *
 * @param username empty if there is none
 */
public record Credentials(
    String username,
    @Nullable Path passwordFile,
    @Nullable Path caFile,
    @Nullable Path certFile,
    @Nullable Path keyFile) {
  private static final int LONGEST_PASSWORD = 65_535;

  /** The file's first line. */
  public Optional<String> password() {
    if (passwordFile == null) {
      return Optional.empty();
    }
    String password =
        TextFile.read(passwordFile, "Check the path").text().lines().findFirst().orElse("");
    if (password.isEmpty() || password.getBytes(UTF_8).length > LONGEST_PASSWORD) {
      throw new FileLine(passwordFile.toString(), 0)
          .error(
              "its first line is empty, or too long for a password",
              "Write the password there, and nothing else");
    }
    return Optional.of(password);
  }

  /** Null for the authorities that Java trusts. */
  public @Nullable TrustManagerFactory trust() {
    return caFile == null ? null : new PemFile(caFile).trust();
  }

  /** Null without a client certificate. */
  public @Nullable KeyManagerFactory keys() {
    return certFile == null || keyFile == null
        ? null
        : new PemFile(certFile).identity(new PemFile(keyFile));
  }
}
