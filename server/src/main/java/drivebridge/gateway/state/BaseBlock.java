package drivebridge.gateway.state;

import drivebridge.drive.ExtraBit;
import drivebridge.drive.Family;
import drivebridge.drive.Faults;
import drivebridge.drive.Quantity;
import drivebridge.drive.Registers;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.modbus.Result;
import drivebridge.modbus.Transaction;

/**
 * Whether a drive's output may be cut by a base block from the bus, whose release would let its
 * motor run on. The bit cannot be read back.
 */
public final class BaseBlock {
  private enum Known {
    /** An earlier run of the bridge may have set it. */
    NOTHING,
    SET,
    CLEAR
  }

  private final Family family;
  private final RegisterStore monitors;
  private Known known = Known.NOTHING;
  private long showsAt = Long.MIN_VALUE;
  private boolean mayHaveRestarted;

  BaseBlock(Family family, RegisterStore monitors) {
    this.family = family;
    this.monitors = monitors;
  }

  /**
   * A block that comes after the drive has been seen without one is a terminal's, and not ours to
   * keep.
   */
  public boolean mayBeSet() {
    return family.has(ExtraBit.BASE_BLOCK)
        && (known == Known.SET
            || (known == Known.NOTHING
                && family
                    .faults()
                    .shows(Faults.Cause.BASE_BLOCK, monitors.value(Registers.FAULT).orElse(0))));
  }

  /** Notes a word for 0x2002 that the drive has taken or may have. */
  public void sent(int word, Transaction done) {
    if ((word & Registers.BASE_BLOCK) != 0) {
      known = Known.SET;
      showsAt = done.endedAt() + DriveSnapshot.TIME_TO_SHOW;
      mayHaveRestarted = false;
    } else if (done.result() instanceof Result.Written) {
      known = Known.CLEAR;
    }
  }

  /**
   * A block that we have set is over once the drive shows none after a loss, or feeds its motor.
   */
  public void polled() {
    boolean faultless =
        monitors.value(Registers.FAULT, showsAt).stream()
            .anyMatch(word -> Registers.faultNumber(word) == 0);
    if (faultless
        && (known == Known.NOTHING
            || mayHaveRestarted
            || (measures(Quantity.OUTPUT_FREQUENCY) && measures(Quantity.OUTPUT_CURRENT)))) {
      known = Known.CLEAR;
    }
  }

  void driveLost() {
    mayHaveRestarted = true;
  }

  private boolean measures(Quantity quantity) {
    return monitors.value(family.monitor(quantity).register(), showsAt).orElse(0) > 0;
  }
}
