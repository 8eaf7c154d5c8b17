package drivebridge.app.site;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.files.DataFolder;
import drivebridge.support.files.WholeLines;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.IOUtils;

/** A file that keeps its contents for us, although the bridge replaces, renames or extends it. */
record OpenFile(Path path, FileChannel channel, Instant modified) implements Closeable {
  private static final int TRIES = 50;
  private static final long PAUSE = millis(20);

  /** Says which files there are now. */
  interface Listing {
    List<Path> files() throws IOException;
  }

  /** Takes one file, which is closed afterwards. */
  interface Use {
    void accept(OpenFile file) throws IOException;
  }

  /** Returns whether the file was still there. */
  static boolean use(Path path, Use use) throws IOException {
    try (OpenFile file = open(path)) {
      use.accept(file);
      return true;
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /**
   * For files that belong together, as a key and its certificate do. They are opened again until
   * none has been renamed or replaced meanwhile.
   */
  static void useTogether(Listing listing, Use use) throws IOException {
    for (int tries = 0; tries < TRIES; tries++) {
      List<OpenFile> files = new ArrayList<>();
      try {
        if (openUnchanged(listing, files)) {
          for (OpenFile file : files) {
            use.accept(file);
          }
          return;
        }
      } finally {
        files.forEach(IOUtils::closeQuietly);
      }
      LockSupport.parkNanos(PAUSE);
    }
    throw new IOException("its files keep changing");
  }

  /** Without a line that is still being written. */
  long length() throws IOException {
    return path.toString().endsWith(".jsonl") ? WholeLines.length(channel) : channel.size();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static OpenFile open(Path path) throws IOException {
    Instant modified = Files.getLastModifiedTime(path).toInstant();
    return new OpenFile(path, FileChannel.open(path), modified);
  }

  private static boolean openUnchanged(Listing listing, List<OpenFile> opened) throws IOException {
    try {
      Map<Path, List<?>> before = marks(listing);
      for (Path path : before.keySet()) {
        opened.add(open(path));
      }
      return before.equals(marks(listing));
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** What tells each file from another under its name. Windows has no key for a file. */
  private static Map<Path, List<?>> marks(Listing listing) throws IOException {
    Map<Path, List<?>> marks = new TreeMap<>();
    for (Path path : listing.files()) {
      var file = Files.readAttributes(path, BasicFileAttributes.class);
      marks.put(
          path,
          path.endsWith(DataFolder.AUDIT)
              ? Arrays.asList(file.fileKey())
              : Arrays.asList(file.fileKey(), file.size(), file.lastModifiedTime()));
    }
    return marks;
  }
}
