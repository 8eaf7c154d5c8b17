package drivebridge.support.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A store that has lost something has a note beside it, which says what. The loss is shown until a
 * person deletes that.
 */
public final class Losses {
  private static final Logger LOG = LoggerFactory.getLogger(Losses.class);
  private static final String ENDING = ".lost";
  private static final int LONGEST_NOTE = 2000;

  private static final Map<Path, String> UNWRITTEN = new ConcurrentHashMap<>();

  private Losses() {}

  /** An earlier note that is still there keeps its place. */
  public static void record(Path store, String sentences) {
    LOG.error("{}", sentences);
    String earlier = text(store).orElse("");
    String all = earlier.contains(sentences) ? earlier : (earlier + " " + sentences).strip();
    UNWRITTEN.put(store, all.length() > LONGEST_NOTE ? sentences : all);
    write(store);
  }

  static boolean areNotedFor(Path store) {
    return UNWRITTEN.containsKey(store) || Files.exists(noteOf(store));
  }

  /** Also writes a note for which the disk had no room. */
  static Optional<String> notedFor(Path store) {
    write(store);
    return text(store)
        .map(note -> "%s Delete %s once you have seen this.".formatted(note, noteOf(store)));
  }

  private static void write(Path store) {
    String note = UNWRITTEN.get(store);
    try {
      if (note != null) {
        AtomicFile.write(noteOf(store), (note + "\n").getBytes(UTF_8));
        UNWRITTEN.remove(store, note);
      }
    } catch (IOException e) {
      // It stays in memory.
    }
  }

  private static Optional<String> text(Path store) {
    try (InputStream note = Files.newInputStream(noteOf(store))) {
      return Optional.of(
          UNWRITTEN.getOrDefault(store, new String(note.readNBytes(LONGEST_NOTE), UTF_8).strip()));
    } catch (IOException e) {
      return Optional.ofNullable(UNWRITTEN.get(store));
    }
  }

  private static Path noteOf(Path store) {
    return Path.of(store + ENDING);
  }
}
