package drivebridge.records.history.store;

import drivebridge.support.files.NativeFolder;
import java.io.IOException;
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
    try (var folder = NativeFolder.create()) {
      System.setProperty(FOLDER_PROPERTY, folder.path().toString());
      loaded = SQLiteJDBCLoader.initialize();
    } catch (IOException e) {
      throw new StoreFailure(StoreFailure.Kind.PASSING, NativeFolder.NONE, e);
    } catch (Exception e) {
      throw new StoreFailure(
          StoreFailure.Kind.PASSING,
          "the SQLite library does not load on this system. Set history.enabled to false",
          e);
    }
  }
}
