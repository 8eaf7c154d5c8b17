package drivebridge.app.service;

import drivebridge.support.files.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/**
 * All that a Windows service prints, which is more than its logger sees. The file is open only
 * during a write, so people may move or delete it.
 */
public final class RotatingLog extends OutputStream {
  private final Path file;
  private final long largest;
  private final int kept;
  private long rotateAt;
  private boolean inLine;

  /** The older files end in .1, which is the latest, to {@code kept}. */
  public RotatingLog(Path file, long largest, int kept) {
    this.file = file;
    this.largest = largest;
    this.kept = kept;
    rotateAt = largest;
  }

  @Override
  public void write(int oneByte) throws IOException {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int from, int length) throws IOException {
    if (length == 0) {
      return;
    } else if (!inLine && file.toFile().length() >= rotateAt) {
      rotate();
    }
    Files.write(
        file,
        Arrays.copyOfRange(bytes, from, from + length),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
    inLine = bytes[from + length - 1] != '\n';
  }

  private void rotate() {
    try {
      AtomicFile.age(this::aged, kept, StandardCopyOption.REPLACE_EXISTING);
      rotateAt = largest;
    } catch (IOException e) {
      // A viewer holds one of them, so this one grows for a while.
      rotateAt = file.toFile().length() + largest / 10;
    }
  }

  private Path aged(int age) {
    return age == 0 ? file : Path.of(file + "." + age);
  }
}
