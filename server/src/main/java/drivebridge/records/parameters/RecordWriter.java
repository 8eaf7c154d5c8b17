package drivebridge.records.parameters;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes versions to the record's file, and keeps them waiting while the disk fails. */
final class RecordWriter {
  private static final Logger LOG = LoggerFactory.getLogger(RecordWriter.class);

  private final RecordFile file;
  private final Object lock;
  private final Supplier<List<RecordLine>> everything;
  private final List<RecordLine> waiting = new ArrayList<>();
  private boolean stale;
  private boolean failing;

  /** {@code lock} guards the records, and is never held while the disk is waited for. */
  RecordWriter(RecordFile file, Object lock, Supplier<List<RecordLine>> everything) {
    this.file = file;
    this.lock = lock;
    this.everything = everything;
  }

  /** With the lock held. */
  void add(RecordLine line) {
    if (!stale) {
      waiting.add(line);
    }
  }

  /** With the lock held: the file has more than the records, or less. */
  void writeAnew() {
    stale = true;
    waiting.clear();
  }

  /** On one thread. Returns whether the disk has all that was added before. */
  boolean flush() {
    boolean appendable = file.isAsLeft();
    boolean anew;
    List<RecordLine> lines;
    synchronized (lock) {
      anew = stale || !appendable;
      lines = anew ? everything.get() : List.copyOf(waiting);
      waiting.clear();
      stale = false;
    }
    try {
      if (anew && (!lines.isEmpty() || Files.exists(file.path))) {
        file.replace(lines);
      } else if (!lines.isEmpty()) {
        file.append(lines);
      }
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        LOG.error(
            "Cannot write {} ({}), so a restart would forget the latest approvals and changes. Check the disk.",
            file.path,
            e.getMessage());
      }
      failing = true;
      synchronized (lock) {
        writeAnew();
      }
    }
    return !failing;
  }
}
