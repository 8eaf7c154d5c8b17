package drivebridge.opcua;

import drivebridge.audit.AuditEntry;
import drivebridge.gateway.Act;
import java.time.Instant;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/**
 * An {@link AuditEntry} in OPC UA's terms, with what its event needs beyond the file's fields.
 *
 * @param drive empty if no drive is concerned
 * @param origin for the event, and not the file
 */
record AuditRecord(
    Instant time,
    AuditEntry.Kind kind,
    String drive,
    String action,
    String user,
    String client,
    StatusCode result,
    AuditEntry.Values values,
    Origin origin) {

  static AuditRecord of(Act act) {
    return new AuditRecord(
        act.time(),
        act.kind(),
        act.drive(),
        act.action(),
        act.who().user(),
        act.who().client(),
        Statuses.code(act.status()),
        act.values(),
        Origin.of(act.who()));
  }

  AuditEntry forFile() {
    return new AuditEntry(time, kind, drive, action, user, client, Statuses.name(result), values);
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
