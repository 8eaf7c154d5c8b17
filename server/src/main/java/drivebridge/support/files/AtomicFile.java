package drivebridge.support.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.support.windows.OwnerOnly;
import drivebridge.support.windows.Windows;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.time.Duration;
import java.util.UUID;
import java.util.function.IntFunction;
import org.apache.commons.io.FileUtils;

/** Replaces a file so that a reader, or a crash, finds either the old content or the new. */
public final class AtomicFile {
  static final String DRAFT = ".draft";

  private AtomicFile() {}

  /** Writes a content that is too large to be held. */
  public interface Content<T> {
    T writeTo(OutputStream out) throws IOException;
  }

  /** Whether a write waits for the disk. */
  private enum Sync {
    WAIT,
    SKIP
  }

  /** Only the file's owner can read it. */
  public static void write(Path file, byte[] content) throws IOException {
    var unused = stream(file, whole(content));
  }

  /** The same, and returns what the content does. */
  public static <T> T stream(Path file, Content<T> content) throws IOException {
    return replace(file, content, Sync.WAIT);
  }

  /** Without waiting for the disk, so after a power cut it may be damaged, or be the old one. */
  static void writeUnsynced(Path file, byte[] content) throws IOException {
    var unused = replace(file, whole(content), Sync.SKIP);
  }

  private static Content<byte[]> whole(byte[] content) {
    return out -> {
      out.write(content);
      return content;
    };
  }

  private static <T> T replace(Path file, Content<T> content, Sync sync) throws IOException {
    Path folder = makeFolder(requireNonNull(file.toAbsolutePath().getParent()));
    Path model = Files.exists(file) ? file : folder;
    Path draft =
        Windows.IS_HOST
            ? OwnerOnly.create(folder.resolve(DRAFT + UUID.randomUUID() + ".tmp"), model)
            : Files.createTempFile(folder, DRAFT, null);
    try {
      T result;
      try (var out = new FileOutputStream(draft.toFile())) {
        // At once, or a kill would leave a draft of root's behind.
        giveToOwnerOf(model, draft);
        result = content.writeTo(out);
        if (sync == Sync.WAIT) {
          out.getFD().sync();
        }
      }

      move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      if (sync == Sync.WAIT) {
        syncFolder(folder);
      }
      return result;
    } finally {
      // One that a scanner holds is a leftover for the next start.
      FileUtils.deleteQuietly(draft.toFile());
    }
  }

  /** As {@link Files#move}, but on Windows it waits for a scanner, or throws {@link FileInUse}. */
  public static Path move(Path from, Path to, CopyOption... options) throws IOException {
    return Windows.IS_HOST
        ? FileInUse.outwait(Files.exists(to) ? to : from, () -> Files.move(from, to, options))
        : Files.move(from, to, options);
  }

  /**
   * The files and folders with this prefix that a crash has left. A new one may be a running
   * command's.
   */
  static void deleteLeftovers(Path folder, String prefix) {
    long old = System.currentTimeMillis() - Duration.ofHours(1).toMillis();
    for (File file : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      if (file.getName().startsWith(prefix) && file.lastModified() < old) {
        FileUtils.deleteQuietly(file);
      }
    }
  }

  /**
   * For a file that a library opens by itself: makes it if it is missing, and gives one of root's
   * to its folder's owner.
   */
  public static void prepare(Path file) throws IOException {
    Path folder = makeFolder(requireNonNull(file.toAbsolutePath().getParent()));
    if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
      Files.createFile(file);
    }
    // One that another user has stays that user's, whoever has the folder.
    if (Files.getOwner(file, LinkOption.NOFOLLOW_LINKS).getName().equals("root")) {
      giveToOwnerOf(folder, file);
    }
  }

  /** Renames a damaged file, and the companions that have these endings. Returns its new name. */
  public static Path setAside(Path file, String... endings) throws IOException {
    int number = 1;
    while (Files.exists(Path.of(file + ".damaged-" + number))) {
      number++;
    }
    Path aside = Path.of(file + ".damaged-" + number);
    for (String ending : endings) {
      if (Files.exists(Path.of(file + ending))) {
        move(Path.of(file + ending), Path.of(aside + ending), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return move(file, aside);
  }

  /**
   * Gives the file of age 0, and those after it, the next age, up to {@code oldest}. It ends at the
   * first gap, so that failed attempts do not push the old files out.
   */
  public static void age(IntFunction<Path> byAge, int oldest, CopyOption... options)
      throws IOException {
    int free = 1;
    while (free < oldest && Files.exists(byAge.apply(free))) {
      free++;
    }
    for (int age = free; age > 0; age--) {
      move(byAge.apply(age - 1), byAge.apply(age), options);
    }
  }

  /** Makes the folder and any missing parents, each for the owner of the folder that it is in. */
  public static Path makeFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Path parent = makeFolder(requireNonNull(folder.toAbsolutePath().getParent()));
      giveToOwnerOf(parent, Files.createDirectories(folder));
    }
    return folder;
  }

  /** What root writes with sudo must stay readable by the user that the server runs as. */
  public static void giveToOwnerOf(Path model, Path file) {
    try {
      // Not through a link, which the folder's owner could point at any file of root's.
      Files.getFileAttributeView(file, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS)
          .setOwner(Files.getOwner(model));
    } catch (IOException | UnsupportedOperationException e) {
      // Only root may give a file away, and only root needs to.
    }
  }

  /** Otherwise a power cut could bring the old content back. */
  public static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException e) {
      // Windows cannot open a folder, and journals the rename by itself.
    }
  }
}
