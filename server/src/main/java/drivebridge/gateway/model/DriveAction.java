package drivebridge.gateway.model;

import java.time.Instant;

/**
 * Something that was done to a drive, or refused, as the audit trail records it.
 *
 * @param action the member that does this, such as Control.Start, or a register's address
 * @param who for what the bridge does by itself, the controller on whose account it does it
 * @param values what was asked for, and what was there before; never a password
 */
public record DriveAction(
    Instant time,
    AuditKind kind,
    String drive,
    String action,
    Controller who,
    Status status,
    AuditValues values) {}
