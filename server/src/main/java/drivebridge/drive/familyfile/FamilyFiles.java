package drivebridge.drive.familyfile;

import static java.util.Objects.requireNonNull;

import drivebridge.support.input.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** The folder that a family's file is in, where the tables that it names are looked for. */
interface FamilyFiles {
  /** Throws an {@link InputException} if there is no such file. */
  TextFile read(String name);

  static FamilyFiles beside(Path file) {
    return name ->
        TextFile.read(file.resolveSibling(name), "Check its name in " + file.getFileName());
  }

  static TextFile builtIn(String name) {
    try (InputStream input = requireNonNull(FamilyFiles.class.getResourceAsStream(name), name)) {
      return TextFile.decode(name, input.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
