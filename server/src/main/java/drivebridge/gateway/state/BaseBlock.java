package drivebridge.gateway.state;

import drivebridge.drive.ExtraBit;
import drivebridge.drive.Family;
import drivebridge.drive.Faults;
import drivebridge.drive.Registers;

/**
 * Whether a drive's output may be cut by a base block, whose release would let its motor run on.
 * The bit cannot be read back.
 */
public final class BaseBlock {
  private final Family family;
  private final RegisterStore monitors;
  private boolean written;

  BaseBlock(Family family, RegisterStore monitors) {
    this.family = family;
    this.monitors = monitors;
  }

  /** By our last write, or by the drive's own word, as after a restart of the bridge. */
  public boolean mayBeSet() {
    return family.has(ExtraBit.BASE_BLOCK)
        && (written
            || family
                .faults()
                .shows(Faults.Cause.BASE_BLOCK, monitors.value(Registers.FAULT).orElse(0)));
  }

  /** Notes a word for 0x2002 that the drive has taken or, without an acknowledgement, may have. */
  public void sent(int word, boolean acknowledged) {
    written = (word & Registers.BASE_BLOCK) != 0 || (written && !acknowledged);
  }
}
