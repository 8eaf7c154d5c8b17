package drivebridge.records.history.store;

import java.util.List;

/**
 * The tables, as the steps that lead from each version to the next. Released steps never change.
 * Times are {@code Ticks}, a drive has its {@linkplain StoredNames stored name}, and samples are
 * packed by {@link BlockCodec}. The newest are in the {@link Tail}. Commits move them to {@code
 * fresh}, which is sealed into the sorted rows of {@code block}. Since format 3, a block may have a
 * {@link Share} of a {@link Sheet} instead of samples. An {@code event} holds its condition as
 * JSON. {@code recorded} has the times of the last commit and the last sealing, {@code retention}
 * the time by which age is judged, and {@code unsorted} the drives of format 1 that are still to be
 * told from simulated ones.
 */
public record Schema(List<String> steps) {
  public static final Schema CURRENT =
      new Schema(
          List.of(
              """
      CREATE TABLE series (id INTEGER PRIMARY KEY, drive TEXT NOT NULL, path TEXT NOT NULL,
        UNIQUE (drive, path));
      CREATE TABLE fresh (series INTEGER NOT NULL, samples BLOB NOT NULL);
      CREATE TABLE block (series INTEGER NOT NULL, first INTEGER NOT NULL, until INTEGER,
        samples BLOB NOT NULL, UNIQUE (series, first));
      CREATE INDEX block_until ON block (until) WHERE until IS NOT NULL;
      CREATE TABLE event (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, drive TEXT NOT NULL,
        condition TEXT NOT NULL);
      CREATE INDEX event_time ON event (time);
      CREATE TABLE recorded (until INTEGER NOT NULL);
      INSERT INTO recorded VALUES (0);
      """,
              """
      CREATE TABLE retention (believed INTEGER NOT NULL);
      INSERT INTO retention SELECT until FROM recorded;
      CREATE TABLE unsorted (drive TEXT PRIMARY KEY);
      INSERT INTO unsorted SELECT DISTINCT drive FROM series;
      """,
              """
      CREATE TABLE sheet (id INTEGER PRIMARY KEY, until INTEGER NOT NULL, columns BLOB NOT NULL);
      CREATE INDEX sheet_until ON sheet (until);
      ALTER TABLE recorded ADD COLUMN sealed INTEGER NOT NULL DEFAULT 0;
      ALTER TABLE recorded ADD COLUMN token INTEGER NOT NULL DEFAULT 0;
      UPDATE recorded SET token = random() >> 32;
      """));

  /** The version of a file that this schema can lead up to date. Changes nothing. */
  int versionOf(Sql sql) {
    long version = sql.pragma("user_version");
    if (version > steps.size()) {
      throw new StoreFailure(
          StoreFailure.Kind.NEWER_VERSION,
          "it has format %d, from a newer drivebridge, and is left untouched. Run that version, move the file away, or set history.enabled to false"
              .formatted(version),
          null);
    }
    if (version < 0 || (version == 0 && sql.number("SELECT 1 FROM sqlite_schema").isPresent())) {
      throw StoreFailure.damage("it is not a drivebridge history");
    }
    return (int) version;
  }

  /** All steps or none are done. */
  void migrate(Sql sql) {
    sql.transaction(
        () -> {
          steps.subList(versionOf(sql), steps.size()).forEach(sql::script);
          sql.script("PRAGMA user_version = " + steps.size());
        });
  }
}
