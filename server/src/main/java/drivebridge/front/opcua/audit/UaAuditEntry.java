package drivebridge.front.opcua.audit;

import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.DriveAction;
import drivebridge.records.audit.AuditEntry;
import java.time.Instant;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/**
 * An {@link AuditEntry} in OPC UA's terms, with what its event needs beyond the file's fields.
 *
 * @param drive empty if no drive is concerned
 * @param origin for the event, and not the file
 */
public record UaAuditEntry(
    Instant time,
    AuditKind kind,
    String drive,
    String action,
    String user,
    String client,
    StatusCode result,
    AuditValues values,
    AuditOrigin origin) {

  public static UaAuditEntry of(DriveAction done) {
    return new UaAuditEntry(
        done.time(),
        done.kind(),
        done.drive(),
        done.action(),
        done.who().user(),
        done.who().client(),
        Statuses.code(done.status()),
        done.values(),
        AuditOrigin.of(done.who()));
  }

  AuditEntry forFile() {
    return new AuditEntry(time, kind, drive, action, user, client, Statuses.name(result), values);
  }

  String message() {
    return (drive.isEmpty() ? "" : drive + " ") + forFile().words();
  }
}
