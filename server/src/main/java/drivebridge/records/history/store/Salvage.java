package drivebridge.records.history.store;

import static java.util.Objects.requireNonNullElse;

import drivebridge.records.history.samples.Quality;
import drivebridge.support.files.AtomicFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Copies all that can be read of a damaged history into a new file, and marks the stretches between
 * as lost.
 */
public record Salvage(Sql from, Sql to) {
  private static final int ROWS_AT_ONCE = 500;
  private static final long FARTHEST_LEAP = 1L << 48;

  /** A row's values follow its id. */
  private record Row(long id, List<@Nullable Object> values) {}

  public static boolean hasRoom(HistorySettings settings) {
    return settings.data().toFile().getUsableSpace() > settings.file().toFile().length() * 5 / 4;
  }

  /**
   * Returns the new file, which is not in its place yet; nothing if there is no room, or nothing to
   * be saved.
   */
  public static Optional<Path> of(HistorySettings settings) throws IOException {
    Path folder = settings.data().resolve("history.salvage");
    var draft = new HistorySettings(folder, settings.retentionDays(), settings.maxMegabytes());
    discard(draft);
    if (!hasRoom(settings)) {
      return Optional.empty();
    }
    AtomicFile.prepare(draft.file());
    try (var from = new Sql(settings.file(), true)) {
      // Or SQLite would read nothing of a file that is cut short.
      from.script("PRAGMA writable_schema = ON");
      if (Schema.CURRENT.versionOf(from) > 0) {
        new Store(draft, Schema.CURRENT).close();
        try (var to = new Sql(draft.file(), false)) {
          new Salvage(from, to).copy();
        }
        Tail.moveInto(draft.file(), readableTail(settings.file()));
        return Optional.of(draft.file());
      }
    } catch (StoreFailure e) {
      // Its first page is damaged too.
    }
    discard(draft);
    return Optional.empty();
  }

  private static byte[] readableTail(Path database) {
    try {
      return Tail.bytesBeside(database);
    } catch (StoreFailure e) {
      // The writer finds that the file ends too early, and marks the rest as lost.
      return new byte[0];
    }
  }

  private static void discard(HistorySettings draft) throws IOException {
    for (File left : requireNonNullElse(draft.data().toFile().listFiles(), new File[0])) {
      Files.delete(left.toPath());
    }
    Files.deleteIfExists(draft.data());
  }

  private void copy() {
    copy("series", "drive, path");
    // The index has the same, on other pages.
    rows("SELECT id, drive, path FROM series ORDER BY drive, path")
        .forEach(row -> insert("series", "drive, path", row));
    copy("block", "series, first, until, samples");
    copy("sheet", "until, columns");
    long lastLost = copy("fresh", "series, samples");
    copy("event", "time, drive, condition");
    copy("unsorted", "drive");
    rows("SELECT rowid, until FROM recorded")
        .forEach(row -> to.update("UPDATE recorded SET until = ifnull(?, 0)", row.values().get(0)));
    rows("SELECT rowid, ifnull(sealed, 0), ifnull(token, 0) FROM recorded")
        .forEach(
            row -> to.update("UPDATE recorded SET sealed = ?, token = ?", row.values().toArray()));
    // Formats 1 and 2 have no time of sealing, and its page may be lost.
    for (String time : List.of("until", "sealed")) {
      to.update(
          "UPDATE recorded SET %1$s = (SELECT ifnull(max(first), 0) FROM block) WHERE %1$s = 0"
              .formatted(time));
    }
    rows("SELECT rowid, believed FROM retention")
        .forEach(
            row -> to.update("UPDATE retention SET believed = ifnull(?, 0)", row.values().get(0)));
    to.transaction(
        () ->
            to.list(
                    "SELECT series, until FROM block own WHERE until > first AND NOT EXISTS (SELECT 1 FROM block WHERE series = own.series AND first = own.until)",
                    row -> Map.entry(row.getLong(1), row.getLong(2)))
                .forEach(hole -> new Blocks(to, hole.getKey()).markLostFrom(hole.getValue())));
    to.transaction(() -> markFreshAsLost(lastLost));
  }

  /**
   * No value from before a lost row is known to hold. One that could not be read may have had a
   * change of any series, while one that only does not decode still names its own.
   */
  private void markFreshAsLost(long lastUnread) {
    long sealed = to.number("SELECT sealed FROM recorded").orElseThrow();
    if (lastUnread > 0) {
      to.update("DELETE FROM fresh WHERE rowid <= ?", lastUnread);
      var unused = Store.markEnd(to, sealed, Quality.NOT_RECORDED);
    }
    for (Row row : to.list("SELECT rowid, series, samples FROM fresh", Salvage::row)) {
      if (!decodes(row) && row.values().get(0) instanceof Number series) {
        to.update(
            "DELETE FROM fresh WHERE series = ? AND rowid <= ?", series.longValue(), row.id());
        var unused = new Blocks(to, series.longValue()).markEnd(sealed, Quality.NOT_RECORDED);
      }
    }
    to.update("DELETE FROM fresh WHERE typeof(series) != 'integer'");
  }

  /** Returns the id up to which rows are lost, or 0. */
  private long copy(String table, String columns) {
    String query =
        "SELECT rowid, %s FROM %s WHERE rowid > ? ORDER BY rowid LIMIT ?".formatted(columns, table);
    long after = 0;
    long lastLost = 0;
    for (int atOnce = ROWS_AT_ONCE; after < Long.MAX_VALUE; ) {
      Optional<List<Row>> read = attempt(query, after, atOnce);
      if (read.isEmpty()) {
        if (atOnce == 1) {
          after = beyondDamage(query, after);
          lastLost = after;
        }
        atOnce = Math.max(1, atOnce / 4);
        continue;
      }
      List<Row> rows = read.get();
      to.transaction(() -> rows.forEach(row -> insert(table, columns, row)));
      after = rows.isEmpty() ? Long.MAX_VALUE : Math.max(after + 1, rows.get(rows.size() - 1).id());
      atOnce = Math.min(ROWS_AT_ONCE, 2 * atOnce);
    }
    return lastLost;
  }

  /**
   * The first id after which a row can be read again. It leaps ever farther, and then closes in.
   */
  private long beyondDamage(String query, long from) {
    long bad = from;
    long leap = 1;
    for (; attempt(query, bad + leap, 1).isEmpty(); leap *= 2) {
      bad += leap;
      if (leap > FARTHEST_LEAP) {
        return Long.MAX_VALUE;
      }
    }
    long good = bad + leap;
    while (good - bad > 1) {
      long middle = bad + (good - bad) / 2;
      if (attempt(query, middle, 1).isPresent()) {
        good = middle;
      } else {
        bad = middle;
      }
    }
    return good;
  }

  private void insert(String table, String columns, Row row) {
    to.update(
        "INSERT OR IGNORE INTO %s (rowid, %s) VALUES (?%s)"
            .formatted(table, columns, ", ?".repeat(row.values().size())),
        Stream.concat(Stream.of(row.id()), row.values().stream()).toArray());
  }

  private List<Row> rows(String query) {
    return attempt(query).orElse(List.of());
  }

  private Optional<List<Row>> attempt(String query, Object... arguments) {
    try {
      return Optional.of(from.list(query, Salvage::row, arguments));
    } catch (StoreFailure e) {
      return Optional.empty();
    }
  }

  private static Row row(ResultSet results) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (int column = 2; column <= results.getMetaData().getColumnCount(); column++) {
      values.add(results.getObject(column));
    }
    return new Row(results.getLong(1), values);
  }

  private static boolean decodes(Row fresh) {
    try {
      return fresh.values().get(1) instanceof byte[] samples
          && !BlockCodec.decode(samples).isEmpty();
    } catch (StoreFailure e) {
      return false;
    }
  }
}
