package drivebridge.records.history.store;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/** The database cannot be used now. The message completes "… cannot be used: ". */
public final class StoreFailure extends RuntimeException {
  /** What that means for the file. */
  public enum Kind {
    /** A full disk or a lock, which may pass. */
    PASSING,
    DAMAGE,
    NEWER_VERSION
  }

  private static final long serialVersionUID = 1;

  private final Kind kind;

  public StoreFailure(Kind kind, String why, @Nullable Throwable cause) {
    super(why, cause);
    this.kind = kind;
  }

  public static StoreFailure damage(String why) {
    return new StoreFailure(Kind.DAMAGE, why, null);
  }

  static StoreFailure diskTrouble(Exception cause) {
    return new StoreFailure(
        Kind.PASSING,
        "the disk is full or failing. Make room, or lower history.maxMegabytes",
        cause);
  }

  static StoreFailure of(SQLException e) {
    SQLiteErrorCode code = SQLiteErrorCode.getErrorCode(e.getErrorCode() & 0xFF);
    return switch (code) {
      case SQLITE_CORRUPT, SQLITE_NOTADB -> new StoreFailure(Kind.DAMAGE, code.message, e);
      case SQLITE_BUSY, SQLITE_LOCKED ->
          new StoreFailure(Kind.PASSING, "it is locked. Close the program that has it open", e);
      case SQLITE_FULL, SQLITE_IOERR -> diskTrouble(e);
      case SQLITE_CANTOPEN, SQLITE_READONLY, SQLITE_PERM ->
          new StoreFailure(
              Kind.PASSING,
              "it cannot be opened for writing. Let this user write it and its folder",
              e);
      default -> new StoreFailure(Kind.PASSING, String.valueOf(e.getMessage()), e);
    };
  }

  public Kind kind() {
    return kind;
  }
}
