package drivebridge.support.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.stream.Stream;

/**
 * A folder of this user's alone, from which a native library can be loaded. Closing it deletes it.
 */
public final class NativeFolder implements AutoCloseable {
  /** Completes "…: ". */
  public static final String NONE =
      "no folder for native libraries can be written and run from. Name one that is not full or mounted noexec with JAVA_OPTS=-Djava.io.tmpdir=DIR";

  /** Read once, since the serial library is shown other ones while it loads. */
  private static final List<String> PLACES =
      List.of(
          System.getProperty("java.io.tmpdir"),
          System.getProperty("user.home"),
          System.getProperty("user.dir"),
          "/var/tmp",
          "/dev/shm");

  private final Path path;

  private NativeFolder(Path path) {
    this.path = path;
  }

  /** In the first of the usual places that is not missing, full, read-only or mounted noexec. */
  public static NativeFolder create() throws IOException {
    for (String place : PLACES) {
      try {
        var folder =
            new NativeFolder(
                Files.createTempDirectory(Path.of(place).toAbsolutePath(), ".drivebridge-native"));
        if (folder.isFit()) {
          return folder;
        }
        folder.close();
      } catch (IOException | InvalidPathException e) {
        // The next place may do.
      }
    }
    throw new IOException(NONE);
  }

  public Path path() {
    return path;
  }

  /**
   * A library that has been loaded needs its file no more, except on Windows, which refuses to
   * delete it.
   */
  @Override
  public void close() {
    delete(path.toFile());
  }

  private boolean isFit() {
    try {
      // As large as the largest library.
      Path trial = Files.write(path.resolve("trial"), new byte[1_500_000]);
      boolean runs = trial.toFile().setExecutable(true) && Files.isExecutable(trial);
      Files.delete(trial);
      // Whoever owns the parent could put another folder in this one's place, which matters under
      // sudo.
      Path parent = requireNonNull(path.getParent());
      UserPrincipal owner = Files.getOwner(parent);
      return runs
          && (File.separatorChar == '\\'
              || owner.equals(Files.getOwner(path))
              || Files.getAttribute(parent, "unix:uid").equals(0));
    } catch (IOException e) {
      return false;
    }
  }

  private static void delete(File file) {
    Stream.of(requireNonNullElse(file.listFiles(), new File[0])).forEach(NativeFolder::delete);
    var unused = file.delete();
  }
}
