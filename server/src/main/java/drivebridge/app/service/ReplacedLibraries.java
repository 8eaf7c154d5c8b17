package drivebridge.app.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** An update of Java or of a system library reaches a running bridge only with its next start. */
public final class ReplacedLibraries {
  /** The bridge's own native libraries are elsewhere, and are deleted once they are loaded. */
  private static final Pattern REPLACED =
      Pattern.compile(" (/(?:usr/lib|lib|opt)\\S*) \\(deleted\\)$", Pattern.MULTILINE);

  private ReplacedLibraries() {}

  /** Only Linux tells. */
  public static List<String> notices() {
    try {
      return in(Files.readString(Path.of("/proc/self/maps"), ISO_8859_1));
    } catch (IOException e) {
      return List.of();
    }
  }

  static List<String> in(String maps) {
    return REPLACED
        .matcher(maps)
        .results()
        .filter(found -> !found.group(1).contains("/.drivebridge-native"))
        .limit(1)
        .map(
            found ->
                "A restart is due, since %s has been updated. It stops the motors, so choose its time."
                    .formatted(found.group(1)))
        .toList();
  }
}
