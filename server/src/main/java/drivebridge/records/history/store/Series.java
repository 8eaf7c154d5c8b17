package drivebridge.records.history.store;

import java.util.Optional;

/** One variable of one drive. */
public record Series(String drive, String path) {
  Optional<Long> id(Sql sql) {
    return sql.number("SELECT id FROM series WHERE drive = ? AND path = ?", drive, path);
  }
}
