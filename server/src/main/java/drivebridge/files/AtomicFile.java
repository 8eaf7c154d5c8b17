package drivebridge.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Replaces a file so that a reader, or a crash, finds either the old content or the new. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Only the file's owner can read it. */
  public static void write(Path file, byte[] content) throws IOException {
    Path folder = Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    Path draft = Files.createTempFile(folder, ".draft", null);
    try {
      Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
      giveToOwnerOf(Files.exists(file) ? file : folder, draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** What root writes with sudo must stay readable by the user that the server runs as. */
  public static void giveToOwnerOf(Path model, Path file) {
    try {
      Files.setOwner(file, Files.getOwner(model));
    } catch (IOException | UnsupportedOperationException e) {
      // Only root may give a file away, and only root needs to.
    }
  }
}
