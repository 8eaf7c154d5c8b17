package drivebridge.support.notice;

/** Something that a person should look at. {@code text} gives the cause and the cure. */
public record Notice(Kind kind, String text) {
  /** The metrics show their names. */
  public enum Kind {
    DISK,
    DATA_LOST,
    HISTORY_SHORTENED,
    CERTIFICATE,
    RESTART_DUE,
    BACKUP
  }
}
