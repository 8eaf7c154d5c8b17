package drivebridge.records.history.store;

import drivebridge.records.alarms.Condition;
import drivebridge.records.alarms.ConditionJson;
import drivebridge.records.history.samples.TimeSpan;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;

/** One unchanging view of the database, for one thread. */
public final class HistoryView {
  /**
   * An alarm's event.
   *
   * @param number orders those of the same time
   * @param condition null if the row is damaged, or is that of a real drive's simulated namesake or
   *     the reverse; it is still a position to go on from
   */
  public record Event(long time, long number, @Nullable Condition condition) {}

  /**
   * The writer's word that all is recorded up to a time. It comes with the writer's own {@link
   * Tail}, since the one on the disk may have been deleted or damaged.
   */
  @SuppressWarnings("ArrayRecordComponent") // it is never compared
  public record Newest(long until, byte[] tail) {}

  private static final Logger LOG = LoggerFactory.getLogger(HistoryView.class);
  private static final AtomicBoolean DAMAGE_REPORTED = new AtomicBoolean();

  private final Sql sql;
  private final StoredNames names;
  private final Tail tail;
  private final long recordedUntil;

  private final boolean upToDate;

  /** Of all that the file has. */
  public HistoryView(Sql sql, StoredNames names) {
    this(sql, names, Optional.of(new Newest(Long.MIN_VALUE, Tail.bytesBeside(sql.file()))));
  }

  /** {@code newest} is empty while something waits that the file lacks. */
  public HistoryView(Sql sql, StoredNames names, Optional<Newest> newest) {
    this.names = names;
    this.sql = sql;
    upToDate = newest.isPresent();
    byte[] bytes = newest.map(Newest::tail).orElseGet(() -> Tail.bytesBeside(sql.file()));
    sql.script("BEGIN");
    tail = new Tail(bytes, sql);
    recordedUntil = Math.max(tail.until(), newest.map(Newest::until).orElse(Long.MIN_VALUE));
  }

  /** False while recording is paused and some of the span may still be waiting in memory. */
  public boolean holdsAllOf(TimeSpan span) {
    return upToDate || span.latest() <= recordedUntil;
  }

  /** The time of the last commit. */
  public long recordedUntil() {
    return recordedUntil;
  }

  /** The variables that have ever been recorded for the drive. */
  public List<String> paths(String drive) {
    return sql.list(
        "SELECT path FROM series WHERE drive = ? ORDER BY id",
        row -> row.getString(1),
        names.of(drive));
  }

  public SeriesReader reader(Series series) {
    long id = names.of(series).id(sql).orElse(-1L);
    return new SeriesReader(sql, id, tail.samples().getOrDefault(id, List.of()), recordedUntil);
  }

  /** Up to {@code limit} events of a span that come after the given one; null is any drive. */
  public List<Event> events(
      @Nullable String drive, TimeSpan span, @Nullable Event after, int limit) {
    boolean forward = span.forward();
    return sql.list(
        "SELECT time, id, condition, drive FROM event WHERE time BETWEEN ?1 AND ?2 AND ifnull(drive = ?3, 1) AND "
            + (forward
                ? "(time, id) > (?4, ?5) ORDER BY time, id"
                : "(time, id) < (?4, ?5) ORDER BY time DESC, id DESC")
            + " LIMIT ?6",
        row ->
            new Event(
                row.getLong(1),
                row.getLong(2),
                names.drive(row.getString(4)).isPresent() ? condition(row.getString(3)) : null),
        after != null && forward ? after.time() : span.earliest(),
        after != null && !forward ? after.time() : span.latest(),
        drive == null ? null : names.of(drive),
        after == null ? span.start() : after.time(),
        after == null ? (forward ? Long.MIN_VALUE : Long.MAX_VALUE) : after.number(),
        limit);
  }

  private static @Nullable Condition condition(String json) {
    try {
      return ConditionJson.read(json);
    } catch (JacksonException e) {
      // One bad row is no reason to set the whole file aside.
      if (!DAMAGE_REPORTED.getAndSet(true)) {
        LOG.error("An event in the history is damaged, and is left out. Check the disk.");
      }
      return null;
    }
  }
}
