package drivebridge.testing;

import drivebridge.field.sim.SimulatedDrive;
import java.util.Map;

/**
 * A drive of another make, which answers Delta's status poll and takes Delta's stop for "run
 * forward".
 */
public final class LookAlike {
  private static final int STOPPED = 3;

  private LookAlike() {}

  /**
   * Gives a simulated VFD-E the words of one. It must never be written to, whatever its motor does.
   */
  public static SimulatedDrive turn(SimulatedDrive drive) {
    Map.of(
            0x2100, STOPPED, 0x2101, STOPPED, 0x0000, 2, 0x0003, 5000, 0x0100, 0, 0x0900, 0, 0x0901,
            0, 0x0902, 0, 0x0904, 100)
        .forEach(drive::force);
    return drive;
  }
}
