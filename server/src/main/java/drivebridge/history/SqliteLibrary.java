package drivebridge.history;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native library. The driver unpacks it and counts on an ordinary exit to delete it,
 * so each of our starts would leave a megabyte behind.
 */
final class SqliteLibrary {
  private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";

  private static boolean loaded;

  private SqliteLibrary() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Path folder = Files.createTempDirectory("drivebridge-sqlite");
      try {
        System.setProperty(FOLDER_PROPERTY, folder.toString());
        loaded = SQLiteJDBCLoader.initialize();
      } finally {
        // Windows refuses while the library is in use.
        Stream.of(requireNonNull(folder.toFile().listFiles())).forEach(File::delete);
        var unused = folder.toFile().delete();
      }
    } catch (Exception e) {
      throw new StoreFailure(
          StoreFailure.Kind.PASSING,
          "the SQLite library did not load. If the temporary directory is full or mounted noexec, name another with JAVA_OPTS=-Djava.io.tmpdir=DIR",
          e);
    }
  }
}
