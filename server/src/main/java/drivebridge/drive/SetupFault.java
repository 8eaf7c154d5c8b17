package drivebridge.drive;

/** A setting that keeps a drive from being run safely over the bus. */
public enum SetupFault {
  WATCHDOG_OFF("its bus time-out is off, so the motor runs on if the bridge or the cable fails"),
  RUN_SOURCE("its run command does not come from the bus"),
  FREQUENCY_SOURCE("its frequency does not come from the bus");

  private final String text;

  SetupFault(String text) {
    this.text = text;
  }

  /** Stored with open alarms as their cause, so a new wording raises them again. */
  public String text() {
    return text;
  }

  /** Completes "Set …". */
  public String cure(Family family) {
    return switch (this) {
      case WATCHDOG_OFF -> family.watchdogCure();
      case RUN_SOURCE -> family.runSourceCure();
      case FREQUENCY_SOURCE -> family.frequencySourceCure();
    };
  }
}
