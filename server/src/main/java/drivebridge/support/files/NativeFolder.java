package drivebridge.support.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;

/**
 * Where native libraries are unpacked: a private folder in the user's home, since the temporary
 * folder is often mounted noexec.
 */
public final class NativeFolder {
  private static final String PREFIX = ".drivebridge-native";

  /** Read once, since the serial library is shown another one while it loads. */
  private static final Path HOME = Path.of(System.getProperty("user.home")).toAbsolutePath();

  private NativeFolder() {}

  /**
   * Runs the loader while these system properties name the folder, and then deletes it. An {@link
   * IOException} has a message that completes "…: ".
   */
  public static <T> T load(String library, Callable<T> loader, String... properties)
      throws IOException {
    // Windows refuses to delete a library that is loaded, so a later start does.
    AtomicFile.deleteLeftovers(HOME, PREFIX);
    Map<String, String> usual = new HashMap<>();
    Path folder = null;
    try {
      folder = Files.createTempDirectory(HOME, PREFIX);
      for (String name : properties) {
        usual.put(name, System.setProperty(name, folder.toString()));
      }
      return loader.call();
    } catch (Exception | LinkageError e) {
      throw new IOException(
          "%s does not load from %s. If that folder is missing, full, read-only or mounted noexec, name another with JAVA_OPTS=-Duser.home=DIR"
              .formatted(library, HOME),
          e);
    } finally {
      // One that had no value is removed.
      usual.forEach((name, value) -> System.getProperties().compute(name, (key, ours) -> value));
      FileUtils.deleteQuietly(folder == null ? null : folder.toFile());
    }
  }
}
