package drivebridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import picocli.CommandLine;

/** The version that the build wrote into the jar. */
final class Version implements CommandLine.IVersionProvider {
  static String number() throws IOException {
    try (InputStream input = requireNonNull(Version.class.getResourceAsStream("/version.txt"))) {
      return new String(input.readAllBytes(), UTF_8).strip();
    }
  }

  @Override
  public String[] getVersion() throws IOException {
    return new String[] {"drivebridge " + number()};
  }
}
