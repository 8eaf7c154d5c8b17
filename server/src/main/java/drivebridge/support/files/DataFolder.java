package drivebridge.support.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The folder of one running bridge's stores. It keeps a second bridge out, and notices a store that
 * has gone.
 */
public final class DataFolder implements AutoCloseable {
  /** The history stops growing at this, so that the small stores can still be written. */
  public static final long ROOM_FOR_SMALL_STORES = 64_000_000;

  public static final String ALARMS = "alarms.json";
  public static final String AUDIT = "audit.jsonl";
  public static final String COUNTERS = "counters.json";
  public static final String HISTORY = "history.db";
  public static final String JOURNAL = "journal.json";
  public static final String MQTT = "mqtt.json";
  public static final String PARAMETERS = "parameters.jsonl";
  public static final String SETUP = "setup.json";
  public static final String TRIPS = "trips";
  public static final String USERS = "users.json";
  private static final List<String> STORES =
      List.of(ALARMS, AUDIT, COUNTERS, HISTORY, JOURNAL, MQTT, PARAMETERS, SETUP, TRIPS, USERS);
  private static final Pattern OTHER_ENTRIES =
      Pattern.compile(
          "(\\.users\\.)?lock|running|reload\\.sock|stores\\.txt|audit\\.\\d+\\.jsonl|history\\.salvage|parameters-checked\\.json.*");
  private static final long FULL = 64_000;

  private final Path path;
  private final Path inventory;

  /** Null if the folder is read-only, so that nobody can erase anything. */
  private final @Nullable FileChannel lock;

  private List<String> listed = List.of();

  /** An {@link IOException} has a message for the user. */
  public DataFolder(Path path) throws IOException {
    this.path = path;
    inventory = path.resolve("stores.txt");
    try {
      AtomicFile.makeFolder(path);
    } catch (IOException e) {
      throw new IOException(
          "Cannot make the data folder %s. Let this user write there, or set 'data' to another folder."
              .formatted(path),
          e);
    }
    lock = lock(path);
    AtomicFile.deleteLeftovers(path, AtomicFile.DRAFT);
    AtomicFile.deleteLeftovers(path.resolve(TRIPS), AtomicFile.DRAFT);
    try (InputStream names = Files.newInputStream(inventory)) {
      listed = new String(names.readNBytes(1000), UTF_8).lines().filter(STORES::contains).toList();
    } catch (IOException e) {
      // Nothing is known of earlier runs.
    }
    for (String name : listed) {
      if (!holds(name)) {
        Path store = path.resolve(name);
        Losses.record(store, store + " was missing or empty at a start, so what it held is lost.");
      }
    }
  }

  /** Whether a bridge makes a file or a folder of this name in its data folder. */
  public static boolean isOwnEntry(String name) {
    return OTHER_ENTRIES.matcher(name).matches()
        || STORES.stream().anyMatch(store -> name.matches(Pattern.quote(store) + "([.-].*)?"));
  }

  /** For another process than the bridge's own, whose lock this would free. */
  public static boolean isInUse(Path folder) {
    try (var channel = FileChannel.open(folder.resolve("lock"), StandardOpenOption.READ)) {
      return channel.tryLock(0, Long.MAX_VALUE, true) == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether this user lacks the permission that {@link #isInUse} needs. */
  public static boolean hidesItsUse(Path folder) {
    Path lock = folder.resolve("lock");
    return !Files.notExists(lock) && !Files.isReadable(lock);
  }

  public static boolean takesWrites(Path folder) {
    return Files.isWritable(folder) && folder.toFile().getUsableSpace() > FULL;
  }

  public List<String> diskNotices() {
    return takesWrites(path)
        ? List.of()
        : List.of(
            "The data folder %s is %s. The drives are served, but nothing is recorded. Check the disk."
                .formatted(path, Files.isWritable(path) ? "full" : "read-only or gone"));
  }

  /** Also notes which stores there are by now, for the next start. */
  public synchronized List<String> losses() {
    // One that has gone stays listed until its loss has been noted.
    List<String> present =
        STORES.stream()
            .filter(
                name ->
                    holds(name)
                        || (listed.contains(name) && !Losses.areNotedFor(path.resolve(name))))
            .toList();
    if (!present.equals(listed)) {
      try {
        AtomicFile.write(
            inventory,
            present.stream().map(name -> name + "\n").collect(joining()).getBytes(UTF_8));
        listed = present;
      } catch (IOException e) {
        // The next call tries again.
      }
    }
    return STORES.stream()
        .map(path::resolve)
        .map(Losses::notedFor)
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public void close() {
    var unused = losses();
    // If this fails, the end of the process frees the lock.
    IOUtils.closeQuietly(lock);
  }

  private boolean holds(String store) {
    Path file = path.resolve(store);
    return file.toFile().length() > 0 || StoredJson.copyOf(file).toFile().length() > 0;
  }

  private static @Nullable FileChannel lock(Path folder) throws IOException {
    FileChannel channel;
    try {
      AtomicFile.prepare(folder.resolve("lock"));
      channel = FileChannel.open(folder.resolve("lock"), StandardOpenOption.WRITE);
    } catch (IOException e) {
      return null;
    }
    try {
      if (channel.tryLock() != null) {
        return channel;
      }
    } catch (OverlappingFileLockException e) {
      // The other is in this process.
    } catch (IOException e) {
      // Some network file systems have no locks.
      return channel;
    }
    channel.close();
    throw new IOException(
        "Another bridge is running with the data folder %s, and the two would erase each other's records. Stop it, or give this configuration a 'data' folder of its own."
            .formatted(folder));
  }
}
