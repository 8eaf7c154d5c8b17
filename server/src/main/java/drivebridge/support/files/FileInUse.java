package drivebridge.support.files;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;

/**
 * Windows neither renames nor replaces a file that is open. A virus scanner lets go of it soon, and
 * a spreadsheet does not.
 */
public final class FileInUse extends FileSystemException {
  private static final long serialVersionUID = 1;

  /** The pauses double up to this, and come to 2 s. The end of the bridge waits 3 s for a store. */
  private static final int LONGEST_PAUSE_MILLIS = 1024;

  /** What is tried again. */
  interface Attempt {
    Path run() throws IOException;
  }

  private FileInUse(Path file, IOException cause) {
    super(file.toString(), null, "another program has it open");
    initCause(cause);
  }

  /** For a user who has named this file. {@code fix} is a sentence for any other cause. */
  public static IOException orOther(Path file, IOException failure, String fix) {
    return new IOException(
        failure instanceof FileInUse
            ? "Cannot write %s, since another program has it open. Close it there, or name another file."
                .formatted(file)
            : "Cannot write %s (%s). %s".formatted(file, failure.getMessage(), fix),
        failure);
  }

  static Path outwait(Path file, Attempt attempt) throws IOException {
    for (int pause = 4; ; pause *= 2) {
      try {
        return attempt.run();
      } catch (FileSystemException e) {
        // Java has no type for a sharing violation, and words it in the system's language.
        if (!(e instanceof AccessDeniedException || e.getClass() == FileSystemException.class)) {
          throw e;
        } else if (pause > LONGEST_PAUSE_MILLIS) {
          throw isHeld(file, e) ? new FileInUse(file, e) : e;
        }
        LockSupport.parkNanos(MILLISECONDS.toNanos(pause));
      }
    }
  }

  /** A file that is read-only, and a disk that is full, are refused with the same types. */
  private static boolean isHeld(Path file, FileSystemException refusal) {
    return refusal instanceof AccessDeniedException
        ? Files.isWritable(file)
        : file.toFile().getUsableSpace() > 0;
  }
}
