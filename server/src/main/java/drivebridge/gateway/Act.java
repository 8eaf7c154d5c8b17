package drivebridge.gateway;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Something that was done to a drive, or refused, as the audit trail records it.
 *
 * @param action the member that does this, such as Control.Start, or a register's address
 * @param who for what the bridge does by itself, the controller on whose account it does it
 * @param values what was asked for, and what was there before; never a password
 */
public record Act(
    Instant time,
    Kind kind,
    String drive,
    String action,
    Controller who,
    Status status,
    Values values) {
  /** What is acted on. */
  public enum Kind {
    COMMAND,
    PARAMETER,
    LOCK
  }

  /** Numbers or text; {@code unit} is "raw" for a register's word. */
  public record Values(@Nullable Object before, @Nullable Object after, String unit) {
    public static final Values NONE = new Values(null, null, "");

    static Values of(Object after, String unit) {
      return new Values(null, after, unit);
    }
  }
}
