package drivebridge.gateway.snapshot;

import drivebridge.drive.family.SetupFault;
import drivebridge.gateway.model.DriveSettings;

/** What has to be put right in a drive or its configuration before its motor can be started. */
public enum StartObstacle {
  NONE,
  DOUBT,
  REPLACEMENT,
  DRIVE_TIMEOUT,
  /** It bars only a frequency in hertz or percent. */
  ASSUMED_STEP;

  public boolean allowsRawWords() {
    return this == NONE || this == ASSUMED_STEP;
  }

  /** As sentences; empty for {@link #NONE}. */
  public String text(DriveSettings drive) {
    return switch (this) {
      case NONE -> "";
      case DOUBT -> "The drive is doubted. Correct the configuration, or run 'drive confirm'.";
      case REPLACEMENT ->
          "The drive is being replaced. Run 'drive replace' to go on, or with --give-up.";
      case DRIVE_TIMEOUT ->
          "The drive's own time-out is off, so a cut cable would leave the motor running. Set %s, or give the drive 'requireDriveTimeout: false'."
              .formatted(SetupFault.WATCHDOG_OFF.cure(drive.family()));
      case ASSUMED_STEP ->
          "No source gives the step of a %s's frequencies, so only raw words are taken. Compare the frequency with the keypad, and run 'drive confirm --steps'."
              .formatted(drive.family());
    };
  }
}
