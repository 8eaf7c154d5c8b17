package drivebridge.records.history.store;

import drivebridge.records.alarms.Condition;
import drivebridge.records.alarms.ConditionJson;
import drivebridge.records.history.samples.Quality;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The database as its one writer sees it. Samples gather in the {@link Tail}. A commit appends them
 * to the table {@code fresh}, and {@link #seal} sorts those rows into blocks.
 */
public final class Store implements AutoCloseable {
  /** What has been recorded up to a time, and is to be committed as one. */
  public record Batch(Map<Series, List<Sample>> samples, List<Event> events, long until) {}

  /** Here and in a batch, a drive has its {@linkplain StoredNames stored name}. */
  public record Event(String drive, Condition condition) {}

  /** A sample's value, and the time for which it is in force. */
  public record Held(Quality quality, double value, TimeSpan span) {}

  private static final int PAGE = 4096;
  private static final long LONGEST_LOG = 4_000_000;

  /** Rows removed in one go, which takes a few milliseconds. */
  private static final int PRUNED_AT_ONCE = 200;

  /** More than is recorded between two turns of pruning. */
  private static final int SPARE_PAGES = 128;

  /** A read goes through all that is not sealed, and sealing holds up the next record. */
  private static final int MOST_UNSEALED = 400_000;

  /** Each view reads the whole tail. */
  private static final int LONGEST_TAIL = 128_000;

  private final Map<Series, Long> ids = new HashMap<>();
  private final Sql sql;
  private final HistorySettings settings;
  private final long mostPages;

  /** Frees the room in which a file that is too large can be made smaller on a full disk. */
  private final Path ballast;

  private final int ballastBytes;
  private boolean shortened;
  private long unsealed;

  /** Null until the first commit has taken over the tail that was on the disk. */
  private @Nullable TailWriter tail;

  public Store(HistorySettings settings, Schema schema) {
    this.settings = settings;
    // A commit can take the log past its limit, so twice that is left for it, and as much for the
    // ballast.
    long log = Math.min(LONGEST_LOG, settings.maxBytes() / 16);
    mostPages = (settings.maxBytes() - 4 * log) / PAGE;
    ballast = Path.of(settings.file() + ".ballast");
    ballastBytes = (int) (2 * log);
    if (settings.file().toFile().length() > settings.maxBytes()) {
      var unused = ballast.toFile().delete();
    }
    check(settings.file(), schema);
    sql = new Sql(settings.file(), false);
    try {
      // Commits wait for the disk, since the tail that they take over is overwritten next.
      sql.script(
          """
          PRAGMA page_size = %d; PRAGMA auto_vacuum = INCREMENTAL; PRAGMA journal_mode = WAL;
          PRAGMA synchronous = FULL; PRAGMA wal_autocheckpoint = %d; PRAGMA journal_size_limit = %d;
          """
              .formatted(PAGE, log / PAGE, log));
      schema.migrate(sql);
    } catch (StoreFailure e) {
      sql.close();
      throw e;
    }
  }

  /**
   * Throws for a file that is not to be written to. A connection that could write would alter it.
   */
  public static void check(Path file, Schema schema) {
    if (Files.exists(file)) {
      try (var reader = new Sql(file, true)) {
        schema.versionOf(reader);
      }
    }
  }

  /**
   * Ends each series with a bad sample where the last run's recording ended, however that was.
   *
   * @return the latest time in each series
   */
  public Map<Series, Long> markEndOfLastRun() {
    seal();
    sortOutSimulated();
    return markEnd(Quality.NOT_RUNNING);
  }

  /** Of the sealed series whose {@code latest} times are later, and that had begun by then. */
  public Map<Series, Held> heldAt(long time, Map<Series, Long> latest) {
    Map<Series, Held> held = new HashMap<>();
    for (Series series : latest.keySet()) {
      if (latest.getOrDefault(series, time) > time) {
        var reader = new SeriesReader(sql, series.id(sql).orElseThrow(), List.of(), time);
        Sample before = reader.from(time, false).next();
        Sample after = reader.from(time + 1, true).next();
        if (before != null && after != null) {
          var span = new TimeSpan(before.time(), after.time());
          held.put(series, new Held(before.quality(), before.value(), span));
        }
      }
    }
    return held;
  }

  /** For a file that lacks the last of what it was given. */
  public void markEndAsLost() {
    seal();
    var unused = markEnd(Quality.NOT_RECORDED);
  }

  private Map<Series, Long> markEnd(Quality quality) {
    long end = recordedUntil();
    Map<Series, Long> latest = new HashMap<>();
    sql.transaction(() -> latest.putAll(markEnd(sql, end, quality)));
    return latest;
  }

  /** Of all that is sealed. Returns the latest time in each series. */
  static Map<Series, Long> markEnd(Sql sql, long end, Quality quality) {
    Map<Series, Long> latest = new HashMap<>();
    for (Series series :
        sql.list(
            "SELECT drive, path FROM series",
            row -> new Series(row.getString(1), row.getString(2)))) {
      new Blocks(sql, series.id(sql).orElseThrow())
          .markEnd(end, quality)
          .ifPresent(time -> latest.put(series, time));
    }
    return latest;
  }

  /** The time of the last batch that the file and its tail have. */
  public long recordedUntil() {
    return readTail().until();
  }

  /** The last time of the {@code RetentionClock}. */
  public long believedTime() {
    return sql.number("SELECT believed FROM retention")
        .orElseThrow(() -> StoreFailure.damage("a table is empty"));
  }

  public void setBelievedTime(long time) {
    sql.update("UPDATE retention SET believed = ?", time);
  }

  /** Keeps the batch safe from a kill, in the tail if that will do. */
  public void record(Batch batch) {
    TailWriter open = tail;
    if (open == null
        || open.size() > Math.min(LONGEST_TAIL, settings.maxBytes() / 256)
        || !batch.events().isEmpty()
        || !ids.keySet().containsAll(batch.samples().keySet())) {
      append(batch);
    } else {
      // The tail is part of the database, so whoever has locked that holds it still too.
      sql.transaction(() -> open.add(batch.until(), byId(batch)));
    }
  }

  /** Commits the batch, after what is in the tail. */
  public void append(Batch batch) {
    commit(
        () -> {
          byId(batch).forEach((series, samples) -> addFresh(sql, series, samples));
          for (Event event : batch.events()) {
            sql.update(
                "INSERT INTO event (time, drive, condition) VALUES (?, ?, ?)",
                Ticks.of(event.condition().time()),
                event.drive(),
                ConditionJson.write(event.condition()));
          }
          sql.update("UPDATE recorded SET until = ?", batch.until());
        });
  }

  /** Commits the batch, and leaves the database whole without a tail. */
  public void finish(Batch batch) {
    append(batch);
    // One that stays has a token that no longer counts.
    var unused = Tail.beside(settings.file()).toFile().delete();
  }

  static void addFresh(Sql sql, long series, List<Sample> samples) {
    sql.update("INSERT INTO fresh VALUES (?, ?)", series, BlockCodec.encode(samples));
  }

  /** Whether so many samples have come that they should not wait for the usual time. */
  public boolean needsSealing() {
    return unsealed > Math.min(MOST_UNSEALED, settings.maxBytes() / 128);
  }

  public void seal() {
    commit(
        () -> {
          new Sealing(sql).run();
          sql.update("UPDATE recorded SET sealed = until");
        });
    unsealed = 0;
  }

  /** Each commit of samples takes the tail over first, so that they stay in their order. */
  private void commit(Runnable work) {
    sql.transaction(
        () -> {
          tail = new TailWriter(settings.file(), readTail().moveInto(sql));
          work.run();
        });
  }

  private Tail readTail() {
    return new Tail(tailBytes(), sql);
  }

  /** Once this store has written any, they come from memory. */
  public byte[] tailBytes() {
    return tail == null ? Tail.bytesBeside(settings.file()) : tail.bytes();
  }

  private Map<Long, List<Sample>> byId(Batch batch) {
    Map<Long, List<Sample>> byId = new LinkedHashMap<>();
    batch.samples().forEach((series, samples) -> byId.put(id(series), samples));
    unsealed += byId.values().stream().mapToInt(List::size).sum();
    return byId;
  }

  /**
   * Removes some of what is too old or too much, oldest first. A block goes only once the next has
   * taken over, so the value that a quiet variable still has is kept.
   *
   * @return whether there may be more to do
   */
  public boolean prune(long now) {
    long pages = sql.pragma("page_count");
    long free = sql.pragma("freelist_count");
    // Short of room on the disk, it keeps its size, and makes room within that.
    boolean full =
        pages - free > mostPages || (isDiskLow() && pages > SPARE_PAGES * 8 && free < SPARE_PAGES);
    long due = now - settings.retentionDays() * 86_400L * Ticks.SECOND;
    long before = full ? Long.MAX_VALUE : due;
    // In a small file, a fixed number of rows would be most of the history.
    long rows = Math.min(PRUNED_AT_ONCE, mostPages / 16);
    List<Long> oldest =
        sql.list(
            "SELECT until FROM block WHERE until < ?1 UNION ALL SELECT time FROM event WHERE time < ?1 ORDER BY 1 LIMIT ?2",
            row -> row.getLong(1),
            before,
            rows);
    if (!oldest.isEmpty()) {
      // A row of a sheet stands for minutes, so those rows may be hours of the history.
      long horizon =
          Math.min(
              oldest.get(oldest.size() - 1),
              sql.number(
                      "SELECT until + ? FROM sheet ORDER BY until LIMIT 1", Sealing.LONGEST_SHEET)
                  .filter(any -> full)
                  .orElse(Long.MAX_VALUE));
      shortened = horizon >= due;
      sql.transaction(
          () -> {
            sql.update("DELETE FROM block WHERE until <= ?", horizon);
            sql.update("DELETE FROM sheet WHERE until <= ?", horizon);
            sql.update("DELETE FROM event WHERE time <= ?", horizon);
          });
      return full || oldest.size() == rows;
    }
    if (!full && pages > mostPages) {
      sql.script(
          "PRAGMA incremental_vacuum(%d)".formatted(Math.min(PRUNED_AT_ONCE, pages - mostPages)));
      // Only this gives the room back to the disk.
      sql.script("PRAGMA wal_checkpoint(PASSIVE)");
      return sql.pragma("page_count") < pages;
    }
    return false;
  }

  /** Whether the last that was removed was not old enough yet. */
  public boolean shortened() {
    return shortened;
  }

  /** From when on all is kept, to within a block. */
  public Optional<Long> oldest() {
    // A quiet variable's last value may be far older than all else.
    return sql.number(
            "SELECT max(first, until - ?) FROM block WHERE until IS NOT NULL ORDER BY until LIMIT 1",
            Blocks.LONGEST_SPAN)
        .or(() -> sql.number("SELECT first FROM block ORDER BY first LIMIT 1"));
  }

  public void makeBallast() {
    if (ballast.toFile().length() != ballastBytes && !isDiskLow()) {
      try {
        AtomicFile.write(ballast, new byte[ballastBytes]);
      } catch (IOException e) {
        // The next turn tries again.
      }
    }
  }

  private boolean isDiskLow() {
    return settings.data().toFile().getUsableSpace() < DataFolder.ROOM_FOR_SMALL_STORES;
  }

  @Override
  public void close() {
    sql.close();
  }

  /**
   * Format 1 does not say which drives were simulated. One that is now gets a copy, since its rows
   * may be a real drive's. Where a copy could push the oldest samples out of the file, the rows
   * themselves become the simulated drive's.
   */
  private void sortOutSimulated() {
    sql.transaction(
        () -> {
          boolean room = 2 * (sql.pragma("page_count") - sql.pragma("freelist_count")) < mostPages;
          for (String drive : sql.list("SELECT drive FROM unsorted", row -> row.getString(1))) {
            String stored = settings.names().of(drive);
            if (!stored.equals(drive) && !room) {
              sql.update("UPDATE series SET drive = ?2 WHERE drive = ?1", drive, stored);
              sql.update("UPDATE event SET drive = ?2 WHERE drive = ?1", drive, stored);
            } else if (!stored.equals(drive)) {
              sql.update(
                  "INSERT INTO series (drive, path) SELECT ?2, path FROM series WHERE drive = ?1",
                  drive,
                  stored);
              sql.update(
                  "INSERT INTO block SELECT copy.id, first, until, samples FROM block JOIN series own ON own.id = block.series"
                      + " JOIN series copy ON copy.path = own.path WHERE own.drive = ?1 AND copy.drive = ?2",
                  drive,
                  stored);
              sql.update(
                  "INSERT INTO event (time, drive, condition) SELECT time, ?2, condition FROM event WHERE drive = ?1 ORDER BY id",
                  drive,
                  stored);
            }
          }
          sql.update("DELETE FROM unsorted");
        });
  }

  private long id(Series series) {
    return ids.computeIfAbsent(
        series,
        any -> {
          sql.update(
              "INSERT OR IGNORE INTO series (drive, path) VALUES (?, ?)",
              series.drive(),
              series.path());
          return series.id(sql).orElseThrow();
        });
  }
}
