package drivebridge.audit;

import drivebridge.time.Clock;
import drivebridge.time.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Takes entries from any thread without blocking, and writes them to the file on a thread of its
 * own.
 */
public final class AuditWriter implements AutoCloseable {
  /** Entries that may wait. Later ones are counted, and the file says how many were lost. */
  public static final int BACKLOG = 20_000;

  private final AtomicLong dropped = new AtomicLong();
  private final ExecutorService writer =
      Threads.queue("audit file", BACKLOG, dropped::incrementAndGet);
  private final Set<String> simulated = ConcurrentHashMap.newKeySet();
  private final AuditFile file;
  private final Clock clock;

  /** An {@link IOException} has a message for the user. */
  public AuditWriter(Path data, Clock clock) throws IOException {
    this.clock = clock;
    file = new AuditFile(data, AuditFile.FILE_SIZE);
  }

  /** Says whether that drive's entries are marked from now on. */
  public void markSimulated(String drive, boolean on) {
    if (on) {
      simulated.add(drive);
    } else {
      simulated.remove(drive);
    }
  }

  public void record(AuditEntry entry) {
    boolean marked = simulated.contains(entry.drive());
    writer.execute(() -> write(entry, marked));
  }

  /** Writes what is still queued, unless the disk hangs. */
  @Override
  public void close() {
    Threads.finish(writer, file::close);
  }

  private void write(AuditEntry entry, boolean marked) {
    file.write(entry, marked);
    long lost = dropped.getAndSet(0);
    if (lost > 0) {
      file.write(
          new AuditEntry(
              clock.now(),
              AuditEntry.Kind.TRAIL,
              "",
              "EntriesLost",
              "",
              "",
              "Bad_DataLost",
              AuditEntry.Values.of(lost, "")),
          false);
    }
  }
}
