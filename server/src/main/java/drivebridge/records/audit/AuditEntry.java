package drivebridge.records.audit;

import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * One entry of the audit trail, as its file has it. docs/security.md gives the format.
 *
 * @param drive empty if no drive is concerned
 * @param result the name of an OPC UA status, such as Good
 */
public record AuditEntry(
    Instant time,
    AuditKind kind,
    String drive,
    String action,
    String user,
    String client,
    String result,
    AuditValues values) {
  boolean isGood() {
    return result.startsWith("Good");
  }

  /** Whether an observer, or a stranger, can cause any number of its kind. */
  boolean isCheap() {
    return kind == AuditKind.REQUEST
        || (kind == AuditKind.LOGIN && !action.equals("EndSession"))
        || kind == AuditKind.CERTIFICATE
        || (kind != AuditKind.LOGIN && result.equals("Bad_UserAccessDenied"));
  }

  boolean isSetpoint() {
    return kind == AuditKind.COMMAND
        && (action.equals("Control.Setpoint") || action.equals("0x2001"));
  }

  /** Whether it is a process word, which a client may write in each of its cycles. */
  boolean isWord() {
    return kind == AuditKind.COMMAND && values.unit().equals("raw");
  }

  /** Without its time. */
  AuditEntry like(AuditValues others) {
    return new AuditEntry(Instant.EPOCH, kind, drive, action, user, client, result, others);
  }

  /** The fields of its line in the file, in order. */
  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("time", time.toString());
    fields.put("kind", kind.name().toLowerCase(Locale.ROOT));
    fields.put("drive", drive);
    fields.put("action", action);
    fields.put("user", user);
    fields.put("client", client);
    fields.put("result", result);
    Optional.ofNullable(values.before()).ifPresent(before -> fields.put("old", before));
    Optional.ofNullable(values.after()).ifPresent(after -> fields.put("new", after));
    fields.put("unit", values.unit());
    fields.values().removeIf(""::equals);
    return fields;
  }
}
