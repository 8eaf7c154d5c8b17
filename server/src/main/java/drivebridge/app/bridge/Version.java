package drivebridge.app.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;

/** The version that the build wrote into the jar. */
public final class Version {
  private Version() {}

  public static String number() throws IOException {
    return lines().get(0);
  }

  public static Instant builtAt() throws IOException {
    return Instant.parse(lines().get(1));
  }

  private static List<String> lines() throws IOException {
    try (InputStream input = requireNonNull(Version.class.getResourceAsStream("/version.txt"))) {
      return new String(input.readAllBytes(), UTF_8).lines().toList();
    }
  }
}
