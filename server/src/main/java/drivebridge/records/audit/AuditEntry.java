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
 * @param text for what the bridge has observed, whole sentences; empty for what someone has asked
 */
public record AuditEntry(
    Instant time,
    AuditKind kind,
    String drive,
    String action,
    String user,
    String client,
    String result,
    AuditValues values,
    String text) {

  /** Something that was asked of the bridge. */
  public AuditEntry(
      Instant time,
      AuditKind kind,
      String drive,
      String action,
      String user,
      String client,
      String result,
      AuditValues values) {
    this(time, kind, drive, action, user, client, result, values, "");
  }

  /** Something that the bridge has observed. */
  public static AuditEntry observed(
      Instant time, AuditKind kind, String drive, String action, AuditValues values, String text) {
    return new AuditEntry(time, kind, drive, action, "", "", "Good", values, text);
  }

  public boolean isObserved() {
    return !text.isEmpty();
  }

  /** Whether it has reached its drive, or may have. */
  public boolean mayHaveActed() {
    return isGood() || result.equals("Bad_Timeout");
  }

  /** All but its time and its drive, for a person. */
  public String words() {
    if (isObserved()) {
      return text;
    }
    String change =
        values.after() == null
            ? ""
            : (values.before() == null ? "" : " from " + values.before() + " to")
                + " "
                + (values.after() + " " + values.unit()).strip();
    String sender =
        !user.isEmpty()
            ? " by " + user + " (" + client + ")"
            : client.isEmpty() ? "" : " by " + client;
    return action + change + sender + ": " + result;
  }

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

  public boolean isSetpoint() {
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
    fields.put("text", text);
    fields.values().removeIf(""::equals);
    return fields;
  }
}
