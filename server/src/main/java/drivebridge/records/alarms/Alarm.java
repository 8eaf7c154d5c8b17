package drivebridge.records.alarms;

/** The alarms that each drive has. Their constants' names are stored. */
public enum Alarm {
  DRIVE_FAULT("DriveFault", 900, DeviceHealth.FAILURE),
  LINK_LOST("LinkLost", 800, DeviceHealth.FAILURE),
  DRIVE_DOUBTED("DriveDoubted", 750, DeviceHealth.FAILURE),
  CONTROLLER_LOST("ControllerLost", 700, DeviceHealth.OFF_SPEC),
  PUT_BACK_PENDING("PutBackPending", 600, DeviceHealth.OFF_SPEC),
  JOURNAL_FAILING("JournalFailing", 550, DeviceHealth.OFF_SPEC),
  DRIVE_WARNING("DriveWarning", 500, DeviceHealth.OFF_SPEC),
  EEPROM_WEAR("EepromWear", 400, DeviceHealth.MAINTENANCE_REQUIRED),
  SETUP_WARNING("SetupWarning", 300, DeviceHealth.MAINTENANCE_REQUIRED);

  private final String label;
  private final int severity;
  private final DeviceHealth health;

  Alarm(String label, int severity, DeviceHealth health) {
    this.label = label;
    this.severity = severity;
    this.health = health;
  }

  public String label() {
    return label;
  }

  /** From 1 to 1000. The constants are in falling order of it. */
  public int severity() {
    return severity;
  }

  DeviceHealth health() {
    return health;
  }
}
