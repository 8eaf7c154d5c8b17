package drivebridge.gateway.model;

import org.jspecify.annotations.Nullable;

/**
 * What an audited action changed, as numbers or text; {@code unit} is "raw" for a register's word.
 */
public record AuditValues(@Nullable Object before, @Nullable Object after, String unit) {
  public static final AuditValues NONE = new AuditValues(null, null, "");

  public static AuditValues of(Object after, String unit) {
    return new AuditValues(null, after, unit);
  }
}
