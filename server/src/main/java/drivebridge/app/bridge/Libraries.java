package drivebridge.app.bridge;

import drivebridge.drive.familyfile.Families;
import drivebridge.support.files.StoredJson;
import drivebridge.support.time.Threads;
import java.util.List;
import java.util.Map;

/**
 * Sets up Jackson and the families, which are slow to start, on another core, while the command
 * line is being read.
 */
public final class Libraries {
  private static final Thread LOADER = Threads.daemon("libraries", Libraries::load);

  private Libraries() {}

  public static void startLoading() {
    LOADER.start();
  }

  /**
   * To be called before they are used, since two threads that initialise the same classes can
   * deadlock.
   */
  public static void await() throws InterruptedException {
    LOADER.join();
  }

  private static void load() {
    int families = Families.all().size();
    var unused = StoredJson.strictMapper().writeValueAsBytes(Map.of("", List.of(families)));
  }
}
