package drivebridge.opcua;

import drivebridge.gateway.Act;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/**
 * One entry of the audit trail.
 *
 * @param drive empty if no drive is concerned
 * @param origin for the event, and not the file
 */
record AuditRecord(
    Instant time,
    Kind kind,
    String drive,
    String action,
    String user,
    String client,
    StatusCode result,
    Act.Values values,
    Origin origin) {
  enum Kind {
    COMMAND,
    PARAMETER,
    LOCK,
    ALARM,
    /** A setting of the server itself. */
    SERVER,
    /** A write or call that was refused before it reached the gateway. */
    REQUEST,
    LOGIN,
    CERTIFICATE,
    /** The trail's word on itself. */
    TRAIL
  }

  static AuditRecord of(Act act) {
    return new AuditRecord(
        act.time(),
        Kind.valueOf(act.kind().name()),
        act.drive(),
        act.action(),
        act.who().user(),
        act.who().client(),
        Statuses.code(act.status()),
        act.values(),
        Origin.of(act.who()));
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
    fields.put("result", Statuses.name(result));
    Optional.ofNullable(values.before()).ifPresent(before -> fields.put("old", before));
    Optional.ofNullable(values.after()).ifPresent(after -> fields.put("new", after));
    fields.put("unit", values.unit());
    fields.values().removeIf(""::equals);
    return fields;
  }

  String message() {
    String change =
        values.after() == null
            ? ""
            : (values.before() == null ? "" : " from " + values.before() + " to")
                + " "
                + (values.after() + " " + values.unit()).strip();
    return "%s%s by %s (%s): %s"
        .formatted(
            drive.isEmpty() ? action : drive + " " + action,
            change,
            user,
            client,
            Statuses.name(result));
  }
}
