package drivebridge.records.history.store;

import drivebridge.support.natives.NativeFolder;
import java.io.IOException;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native library. The driver unpacks it and counts on an ordinary exit to delete it,
 * so each of our starts would leave a megabyte behind.
 */
final class SqliteLibrary {
  private static boolean loaded;

  private SqliteLibrary() {}

  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      loaded =
          NativeFolder.load(
              "the SQLite library", SQLiteJDBCLoader::initialize, "org.sqlite.tmpdir");
    } catch (IOException e) {
      throw new StoreFailure(
          StoreFailure.Kind.PASSING, e.getMessage() + ", or set history.enabled to false", e);
    }
  }
}
