package drivebridge.records.history.store;

import static java.util.stream.Collectors.joining;

import drivebridge.support.files.AtomicFile;
import drivebridge.support.input.Shell;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One drive's history as another process reads it, whether or not the bridge is running. It changes
 * nothing.
 */
public record HistoryFile(Path file, StoredNames names) implements HistoryReader {

  /**
   * An {@link IOException} has a message for the user.
   *
   * @param simulated null for a drive that is no longer configured, which is taken as a real one if
   *     it ever was
   */
  public static HistoryFile open(Path data, String drive, @Nullable Boolean simulated)
      throws IOException {
    Path file = HistorySettings.fileIn(data);
    if (Files.notExists(file)) {
      throw new IOException(
          "There is no history yet at %s. Check --config, and that history.enabled is not false."
              .formatted(file));
    } else if (!Files.isReadable(file)) {
      throw new IOException(
          "This user may not read %s. %s".formatted(file, Shell.OWN.moreRights()));
    }
    try (Sql sql = Sql.forReading(file)) {
      int version = Schema.CURRENT.versionOf(sql);
      List<String> stored =
          version == 0
              ? List.of()
              : sql.list(
                  "SELECT DISTINCT drive FROM series ORDER BY drive", row -> row.getString(1));
      // Format 1 stores a simulated drive under its own name.
      boolean apart = version > 1 && (simulated != null ? simulated : !stored.contains(drive));
      if (!stored.contains(StoredNames.of(drive, apart))) {
        throw new IOException(
            "The history has nothing of a drive named %s. It has: %s."
                .formatted(
                    UserText.printable(drive),
                    stored.isEmpty()
                        ? "no drive"
                        : stored.stream().map(StoredNames::shown).collect(joining(", "))));
      }
      return new HistoryFile(file, new StoredNames(apart ? Set.of(drive) : Set.of()));
    } catch (StoreFailure e) {
      throw new IOException("%s cannot be read: %s.".formatted(file, e.getMessage()), e);
    }
  }

  /**
   * Copies the whole history as it is at one moment, while its writer goes on. Throws a {@link
   * StoreFailure} if it cannot be read.
   */
  public static void copy(Path data, Path folder) throws IOException {
    Path copy = HistorySettings.fileIn(folder);
    // SQLite fills an empty file, and would make a new one that everybody can read.
    AtomicFile.write(copy, new byte[0]);
    byte[] newest = Tail.bytesBeside(HistorySettings.fileIn(data));
    try (Sql sql = Sql.forReading(HistorySettings.fileIn(data))) {
      sql.update("VACUUM INTO ?", copy.toAbsolutePath().toString());
    }
    Tail.moveInto(copy, newest);
  }

  @Override
  public <T, E extends Exception> T read(Work<T, E> work) throws E {
    try (Sql sql = Sql.forReading(file)) {
      return work.read(new HistoryView(sql, names));
    }
  }
}
