package drivebridge.gateway.model;

import drivebridge.field.modbus.frames.Timing;
import java.util.List;

/** One line as it is configured. */
public record LineSettings(
    String name, Timing timing, int cycleMs, WriteMode writeMode, List<DriveSettings> drives) {
  /** The module's. */
  public static final int DEFAULT_CYCLE_MS = 70;

  /**
   * When a PLC's words go to the drive. Other controllers' commands are sent once, as they come.
   */
  public enum WriteMode {
    ON_CHANGE,
    EVERY_CYCLE
  }

  /** PROFIdrive's state machine forbids the restarts that repeating is for. */
  public boolean repeatsWordsOf(DriveSettings drive) {
    return writeMode == WriteMode.EVERY_CYCLE && !drive.profidrive() && !drive.readOnly();
  }
}
