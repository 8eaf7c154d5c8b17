package drivebridge.gateway.model;

/** What an entry of the audit trail is about. The names are stored. */
public enum AuditKind {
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
  TRAIL,
  TRIP,
  /** A start or stop that nobody has commanded through the bridge. */
  MOTOR,
  LINK,
  /** A change of the users. */
  USER,
  /** A change of the certificates in force. */
  TRUST,
  /** A change of the configuration that no reload has brought. */
  CONFIGURATION,
  /** The bridge's own start or end. */
  BRIDGE
}
