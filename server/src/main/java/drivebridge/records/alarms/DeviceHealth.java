package drivebridge.records.alarms;

/** The conditions of NAMUR NE 107, in the order of OPC UA DI's values. */
public enum DeviceHealth {
  NORMAL,
  FAILURE,
  CHECK_FUNCTION,
  OFF_SPEC,
  MAINTENANCE_REQUIRED
}
