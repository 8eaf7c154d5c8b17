package drivebridge.gateway.journal;

import drivebridge.support.files.DataFolder;
import drivebridge.support.files.StoredJson;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Keeps the journal in {@code journal.json}, on a thread of its own. */
public final class JournalFile {
  private static final int FORMAT_VERSION = 2;
  private static final long RETRY_SECONDS = 2;

  private final ScheduledExecutorService writer =
      new ScheduledThreadPoolExecutor(
          1, task -> Threads.daemon("journal", task), new ThreadPoolExecutor.DiscardPolicy());

  private final AtomicBoolean flushAsked = new AtomicBoolean();

  private final Path data;
  private final StoredJson file;
  private final Journal journal;

  /** A damaged file is set aside. An {@link IOException} has a message for the user. */
  public JournalFile(Path data, Clock clock) throws IOException {
    this.data = data;
    file = storeIn(data);
    journal = new Journal(read(file), this::askForFlush, clock);
  }

  private static StoredJson storeIn(Path data) {
    return new StoredJson(
        data.resolve(DataFolder.JOURNAL),
        FORMAT_VERSION,
        StoredJson.strictMapper(),
        "stops and recipes that are owed, and drives that are known");
  }

  private static JournalContents read(StoredJson file) throws IOException {
    return file.read(JournalContents.class, JournalFile::upgrade).orElse(JournalContents.EMPTY);
  }

  /** Changes no file. Gives nothing if the journal is missing or damaged. */
  static Optional<JournalContents> peekIn(Path data) throws IOException {
    return storeIn(data).peek(JournalContents.class, JournalFile::upgrade);
  }

  /** Changes the journal in a folder that no bridge uses. Returns it as it was. */
  static JournalContents rewriteIn(Path data, UnaryOperator<JournalContents> change)
      throws IOException {
    StoredJson file = storeIn(data);
    JournalContents stored = read(file);
    if (!file.write(change.apply(stored))) {
      throw new IOException("cannot write in " + data);
    }
    return stored;
  }

  public Journal journal() {
    return journal;
  }

  public void start() {
    var unused = writer.scheduleWithFixedDelay(this::probe, 0, RETRY_SECONDS, TimeUnit.SECONDS);
  }

  public void close() {
    Threads.finish(writer, this::flush);
  }

  private void askForFlush() {
    if (!flushAsked.getAndSet(true)) {
      writer.execute(this::flush);
    }
  }

  /** A disk that has failed raises its alarm before anything is owed. */
  private void probe() {
    if (!DataFolder.takesWrites(data)) {
      journal.touch();
    }
    flush();
  }

  private void flush() {
    flushAsked.set(false);
    journal.flush(file::write);
  }

  /** Format 1 knows of no replacement, no bar by name and no archive. */
  private static void upgrade(JsonNode older) {
    ((ObjectNode) older).putArray("beingReplaced");
    ((ObjectNode) older).putArray("heldRunBarred");
    for (JsonNode station : older.path("stations")) {
      if (station instanceof ObjectNode memory) {
        memory.put("age", StationMemory.Age.CURRENT.name());
      }
    }
    for (JsonNode debt : older.path("drives")) {
      if (debt.path("owed") instanceof ObjectNode owed) {
        owed.put("replacing", false);
      }
    }
  }
}
