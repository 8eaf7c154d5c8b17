package drivebridge.app.cli.console;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A file that a command is told to write. */
public final class OutputFile {
  private OutputFile() {}

  /** The file is replaced by another, which must not happen to a device or to a link to one. */
  public static void requireWritable(Path file) throws IOException {
    if ((Files.exists(file) && !Files.isRegularFile(file))
        || Files.isSymbolicLink(file)
        || !Files.isWritable(requireNonNull(file.toAbsolutePath().getParent()))) {
      throw new IOException(
          "Cannot write "
              + file
              + ". Name a plain file in a folder that exists, and that this user may write.");
    }
  }

  /**
   * The same, and one of another kind must not be lost to a slip, such as naming the configuration.
   */
  public static void requireReplaceable(Path file, String ending) throws IOException {
    requireWritable(file);
    if (Files.exists(file)
        && Files.size(file) > 0
        && !file.toString().toLowerCase(Locale.ROOT).endsWith(ending)) {
      throw new IOException(
          "%s exists, and is not replaced, since its name does not end in %s. Name another file."
              .formatted(file, ending));
    }
  }
}
