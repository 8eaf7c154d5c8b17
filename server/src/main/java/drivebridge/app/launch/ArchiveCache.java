package drivebridge.app.launch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The folder of a user's class archives, with one of each kind for each pair of a jar and a Java.
 */
public final class ArchiveCache {
  /** The properties that tell the bridge where its archive belongs, and what to make it from. */
  public static final String ARCHIVE = "drivebridge.classArchive";

  public static final String LIST = "drivebridge.classList";

  /** Has Java refuse an archive that is damaged. */
  static final String VERIFY = "-XX:+VerifySharedSpaces";

  private static final String LIST_PREFIX = "drivebridge-classes.";
  private static final long LONGEST_START_MILLIS = 600_000;

  /** The bridge and its client load different halves of the jar. */
  enum Use {
    MAKES_BRIDGES,
    MAKES_CLIENTS,
    BORROWS_BRIDGES;

    static Use of(String command) {
      if (command.equals("run")) {
        return MAKES_BRIDGES;
      }
      return command.equals("params") || command.equals("drive") ? MAKES_CLIENTS : BORROWS_BRIDGES;
    }
  }

  private ArchiveCache() {}

  /** It holds the archive's length. Java crashes on an archive that has been cut short. */
  public static File sizeOf(File archive) {
    String path = archive.getPath();
    return new File(path.substring(0, path.lastIndexOf('.')).concat(".size"));
  }

  /** It is there if the archive could not be made, so that not each start tries again. */
  public static File failureOf(File archive) {
    return new File(archive.getPath().concat(".failed"));
  }

  /** Those that use the archive, or with which the command makes it. */
  static List<String> options(File folder, File jar, Use use) {
    boolean makes = use != Use.BORROWS_BRIDGES;
    try {
      if (!isFit(folder, makes)) {
        return List.of();
      }
      File archive = new File(folder, name(jar, use));
      String named = property(ARCHIVE, archive);
      if (isWhole(archive)) {
        return List.of(VERIFY, "-XX:SharedArchiveFile=".concat(archive.getPath()), named);
      } else if (!makes || !folder.canWrite() || failureOf(archive).exists()) {
        return List.of();
      }
      Files.deleteIfExists(archive.toPath());
      File list = newList(folder);
      return List.of(
          "-XX:DumpLoadedClassList=".concat(list.getPath()), property(LIST, list), named);
    } catch (IOException | InvalidPathException e) {
      // Without an archive a start only takes longer.
      return List.of();
    }
  }

  /**
   * Java runs what is in an archive, so its folder and that folder's parent must be nobody else's,
   * also under sudo.
   */
  private static boolean isFit(File folder, boolean make) throws IOException {
    String path = folder.getPath();
    // Java would take the one for the start of a second archive, and a shell the other for a second
    // option.
    return !path.contains(File.pathSeparator)
        && !path.contains("\n")
        && isOwn(folder.getParentFile(), make)
        && isOwn(folder, make);
  }

  private static boolean isOwn(@Nullable File folder, boolean make) throws IOException {
    if (folder == null) {
      return false;
    } else if (Launcher.WINDOWS) {
      // It lies in the user's profile.
      return folder.isDirectory() || (make && folder.mkdir());
    } else if (make && !folder.exists() && isOwn(folder.getParentFile(), false)) {
      Files.createDirectory(
          folder.toPath(),
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    PosixFileAttributes found = Files.readAttributes(folder.toPath(), PosixFileAttributes.class);
    String owner = found.owner().getName();
    return (owner.equals(System.getProperty("user.name")) || owner.equals("root"))
        && !found.permissions().contains(PosixFilePermission.OTHERS_WRITE);
  }

  /** It changes with the jar and with Java, also if either is replaced by a file of its date. */
  private static String name(File jar, Use use) throws IOException {
    long hash = use == Use.MAKES_CLIENTS ? 1 : 0;
    for (Path file :
        List.of(jar.toPath(), Path.of(System.getProperty("java.home"), "lib", "modules"))) {
      hash = 1_000_003 * hash + file.toString().hashCode();
      for (String name :
          List.of("size", "lastModifiedTime", Launcher.WINDOWS ? "creationTime" : "unix:ino")) {
        hash = 1_000_003 * hash + Files.getAttribute(file, name).hashCode();
      }
    }
    return Long.toHexString(hash).concat(".jsa");
  }

  private static boolean isWhole(File archive) {
    try (var size = new FileInputStream(sizeOf(archive))) {
      return archive.isFile()
          && archive.canRead()
          && new String(size.readNBytes(20), ISO_8859_1).equals(Long.toString(archive.length()));
    } catch (IOException e) {
      return false;
    }
  }

  /** Whichever thread loads a class writes to the list, so it is kept off the disk if it can be. */
  private static File newList(File cache) throws IOException {
    File memory = new File("/dev/shm");
    File folder = !Launcher.WINDOWS && memory.canWrite() ? memory : cache;
    File[] files = folder.listFiles();
    // A start that fails leaves its list behind.
    for (File file : files == null ? new File[0] : files) {
      if (file.getName().startsWith(LIST_PREFIX)
          && file.lastModified() < System.currentTimeMillis() - LONGEST_START_MILLIS) {
        var unused = file.delete();
      }
    }
    return Files.createTempFile(folder.toPath(), LIST_PREFIX, "").toFile();
  }

  private static String property(String name, File value) {
    return String.join("", "-D", name, "=", value.getPath());
  }
}
