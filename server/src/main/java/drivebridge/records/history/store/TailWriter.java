package drivebridge.records.history.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import drivebridge.records.history.samples.Sample;
import drivebridge.support.files.AtomicFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.Map;

/**
 * Writes one {@link Tail}, and keeps its bytes, so that the next commit need not trust the file.
 */
final class TailWriter {
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private final Path database;
  private final Path file;
  private final int token;

  TailWriter(Path database, int token) {
    this.database = database;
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
        create();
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
      throw Files.exists(file) && !Files.isWritable(file)
          ? new StoreFailure(
              StoreFailure.Kind.PASSING, file + " cannot be written. Let this user write it", e)
          : StoreFailure.diskTrouble(e);
    }
    written.writeBytes(record);
  }

  /** Whoever may read the database may read its tail, and nobody else. */
  private void create() throws IOException {
    AtomicFile.prepare(file);
    var rights = Files.getFileAttributeView(file, PosixFileAttributeView.class, NOFOLLOW_LINKS);
    if (rights != null) {
      var model = Files.readAttributes(database, PosixFileAttributes.class);
      try {
        rights.setPermissions(model.permissions());
        rights.setGroup(model.group());
      } catch (FileSystemException e) {
        // Some file systems have no rights, and only root can give a file to any group.
      }
    }
  }
}
