package drivebridge.records.history.store;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The table of sheets. It keeps the last few, since a drive's variables are read side by side. */
final class Sheets {
  /** The checksum tells a sheet from one that has got its id after a salvage. */
  record Name(long id, int checksum) {}

  private static final int KEPT = 4;

  private final Map<Name, Sheet> kept = new HashMap<>();
  private final Sql sql;

  Sheets(Sql sql) {
    this.sql = sql;
  }

  /** None of its blocks lasts beyond {@code until}. */
  Name add(byte[] sheet, long until) {
    sql.update("INSERT INTO sheet (until, columns) VALUES (?, ?)", until, sheet);
    return new Name(
        sql.number("SELECT last_insert_rowid()").orElseThrow(), Numbers.checksumIn(sheet));
  }

  /** Nothing if its row is missing or damaged. */
  Optional<Sheet> get(Name name) {
    if (!kept.containsKey(name)) {
      if (kept.size() == KEPT) {
        kept.clear();
      }
      for (byte[] stored : read(name.id())) {
        if (Numbers.areSound(stored) && Numbers.checksumIn(stored) == name.checksum()) {
          kept.put(name, new Sheet(stored));
        }
      }
    }
    return Optional.ofNullable(kept.get(name));
  }

  private List<byte[]> read(long id) {
    try {
      return sql.list("SELECT columns FROM sheet WHERE id = ?", row -> row.getBytes(1), id);
    } catch (StoreFailure e) {
      sql.passOver(e);
      return List.of();
    }
  }
}
