package drivebridge.support.natives;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;

/**
 * Where native libraries are unpacked: a private folder in the user's home, since the temporary
 * folder is often mounted noexec.
 */
public final class NativeFolder {
  private static final String PREFIX = ".drivebridge-native";
  private static final Pattern OF_PROCESS = Pattern.compile(Pattern.quote(PREFIX) + "(\\d{1,10})-");

  /** Read once, since the serial library is shown another one while it loads. */
  private static final Path HOME = Path.of(System.getProperty("user.home")).toAbsolutePath();

  private NativeFolder() {}

  /**
   * Runs the loader while these system properties name the folder, and then deletes it. An {@link
   * IOException} has a message that completes "…: ".
   */
  public static <T> T load(String library, Callable<T> loader, String... properties)
      throws IOException {
    sweep(HOME);
    Map<String, String> usual = new HashMap<>();
    Path folder = null;
    try {
      folder = Files.createTempDirectory(HOME, PREFIX + ProcessHandle.current().pid() + "-");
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

  /**
   * Windows refuses to delete a library that is loaded, so a later process does. The age is for a
   * process whose number has been given out again.
   */
  static void sweep(Path home) {
    long old = System.currentTimeMillis() - Duration.ofHours(1).toMillis();
    File[] folders = home.toFile().listFiles((any, name) -> name.startsWith(PREFIX));
    for (File folder : requireNonNullElse(folders, new File[0])) {
      Matcher process = OF_PROCESS.matcher(folder.getName());
      if (folder.lastModified() < old
          || (process.lookingAt()
              && ProcessHandle.of(Long.parseLong(process.group(1))).isEmpty())) {
        FileUtils.deleteQuietly(folder);
      }
    }
  }
}
