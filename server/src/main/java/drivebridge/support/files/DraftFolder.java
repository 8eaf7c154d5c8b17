package drivebridge.support.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/**
 * A folder of this user's alone, for work that is moved into its parent once it is whole. Closing
 * deletes it.
 */
public final class DraftFolder implements AutoCloseable {
  public static final String PREFIX = ".drivebridge-draft";

  private final Path path;

  /** Also deletes those that a crash has left in the parent. */
  public DraftFolder(Path parent) throws IOException {
    AtomicFile.deleteLeftovers(parent, PREFIX);
    path = Files.createTempDirectory(AtomicFile.makeFolder(parent), PREFIX);
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(path.toFile());
  }
}
