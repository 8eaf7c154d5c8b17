package drivebridge.records.history.store;

import drivebridge.records.history.samples.Sample;
import drivebridge.support.files.AtomicFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Writes one {@link Tail}, and keeps its bytes, so that the next commit need not trust the file.
 */
final class TailWriter {
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private final Path file;
  private final int token;

  TailWriter(Path database, int token) {
    file = Tail.beside(database);
    this.token = token;
  }

  int size() {
    return written.size();
  }

  byte[] bytes() {
    return written.toByteArray();
  }

  /**
   * It does not wait for the disk, so the kernel writes each page once and not with each record.
   */
  void add(long until, Map<Long, List<Sample>> samples) {
    byte[] record = Tail.record(token, until, samples);
    try {
      if (Files.notExists(file)) {
        AtomicFile.prepare(file);
      }
      try (var out = new RandomAccessFile(file.toFile(), "rw")) {
        if (out.length() < written.size()) {
          // Someone has deleted it.
          out.write(bytes());
        }
        out.seek(written.size());
        out.write(record);
      }
    } catch (IOException e) {
      throw StoreFailure.diskTrouble(e);
    }
    written.writeBytes(record);
  }
}
