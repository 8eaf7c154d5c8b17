package drivebridge.gateway;

import drivebridge.modbus.Timing;
import java.util.List;

/** One line as it is configured. */
public record LineSettings(
    String name, Timing timing, int cycleMs, WriteMode writeMode, List<DriveSettings> drives) {

  /**
   * When a PLC's words go to the drive. Other controllers' commands are sent once, as they come.
   */
  public enum WriteMode {
    ON_CHANGE,
    EVERY_CYCLE
  }

  /** The line time that one round of polls takes, in nanoseconds. */
  public long pollingTime() {
    return drives.stream()
        .filter(drive -> !drive.testMode())
        .flatMap(drive -> drive.userParameters().cyclicReads().stream().map(drive::read))
        .mapToLong(timing::cost)
        .sum();
  }
}
