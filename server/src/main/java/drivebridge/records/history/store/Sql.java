package drivebridge.records.history.store;

import static java.util.Objects.requireNonNull;

import drivebridge.support.files.DataFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/** A connection for one thread, whose failures are {@link StoreFailure}s. */
public final class Sql implements AutoCloseable {
  /** Reads the row that the results are at. */
  interface Row<T> {
    T read(ResultSet results) throws SQLException;
  }

  private static final int LOCK_PATIENCE_MS = 250;

  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private final Sheets sheets = new Sheets(this);
  private final Path file;
  private final Connection connection;
  private final boolean readOnly;
  private @Nullable StoreFailure passedOver;

  public Sql(Path file, boolean readOnly) {
    this(file, readOnly, "");
  }

  private Sql(Path file, boolean readOnly, String options) {
    this.file = file;
    this.readOnly = readOnly;
    SqliteLibrary.load();
    var config = new SQLiteConfig();
    config.setReadOnly(readOnly);
    config.setBusyTimeout(LOCK_PATIENCE_MS);
    config.setGetGeneratedKeys(false);
    try {
      // As a URI, since the driver would read a question mark in a plain path as the start of
      // options.
      connection = config.createConnection("jdbc:sqlite:" + file.toUri() + options);
    } catch (SQLException e) {
      throw StoreFailure.of(e);
    }
  }

  /**
   * Without its log, which a writer always has, the file is whole. To read it as usual, SQLite
   * would make a log, for which the disk may have no room or this user no right.
   */
  public static Sql forReading(Path file) {
    boolean atRest = Path.of(file + "-wal").toFile().length() == 0;
    boolean takesLog =
        Files.isWritable(file)
            && DataFolder.takesWrites(requireNonNull(file.toAbsolutePath().getParent()));
    return new Sql(file, true, atRest && !takesLog ? "?immutable=1" : "");
  }

  Path file() {
    return file;
  }

  Sheets sheets() {
    return sheets;
  }

  /** Throws it, unless it is damage and this connection only reads, and so can go on around it. */
  void passOver(StoreFailure failure) {
    if (!readOnly || failure.kind() != StoreFailure.Kind.DAMAGE) {
      throw failure;
    }
    passedOver = failure;
  }

  public Optional<StoreFailure> passedOver() {
    return Optional.ofNullable(passedOver);
  }

  public void update(String sql, @Nullable Object... arguments) {
    try {
      prepare(sql, arguments).executeUpdate();
    } catch (SQLException e) {
      throw StoreFailure.of(e);
    }
  }

  /** Runs statements without arguments or results, each to its end. */
  public void script(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    } catch (SQLException e) {
      throw StoreFailure.of(e);
    }
  }

  <T> List<T> list(String sql, Row<T> row, @Nullable Object... arguments) {
    try (ResultSet results = prepare(sql, arguments).executeQuery()) {
      List<T> rows = new ArrayList<>();
      while (results.next()) {
        rows.add(row.read(results));
      }
      return rows;
    } catch (SQLException e) {
      // The driver has closed it.
      statements.remove(sql);
      throw StoreFailure.of(e);
    }
  }

  /** The first column of the first row, if there is one. */
  public Optional<Long> number(String sql, @Nullable Object... arguments) {
    return list(sql, row -> row.getLong(1), arguments).stream().findFirst();
  }

  long pragma(String name) {
    return number("PRAGMA " + name).orElseThrow();
  }

  /** After a failure the connection is to be closed, which undoes the work. */
  void transaction(Runnable work) {
    script("BEGIN IMMEDIATE");
    work.run();
    script("COMMIT");
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      // What was committed is in the file or its log.
    }
  }

  private PreparedStatement prepare(String sql, @Nullable Object... arguments) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < arguments.length; i++) {
      statement.setObject(i + 1, arguments[i]);
    }
    return statement;
  }
}
