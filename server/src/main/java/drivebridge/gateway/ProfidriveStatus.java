package drivebridge.gateway;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.Registers;
import drivebridge.drive.StatusWord;
import drivebridge.profidrive.Cw;
import drivebridge.profidrive.Numbers;
import drivebridge.profidrive.Percent;
import drivebridge.profidrive.Sw;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A PROFIdrive station's state and words.
 *
 * @param reference as the PLC sent it, without the clamp
 * @param speed null while the drive or its top frequency is not known
 * @param selection the numbers that PD1-PD4 show
 */
public record ProfidriveStatus(
    Sw status, Cw control, int reference, @Nullable Percent speed, List<Integer> selection) {
  private static final int SHOW_FAULT = 30;
  private static final int SHOW_SPEED = 31;

  /** ACT as a control word selects it. */
  public Reading<Integer> actual(Cw selector, DriveSnapshot drive) {
    int selection = selector.selection();
    if (selection != 0 && selection != SHOW_SPEED) {
      return monitor(selection == SHOW_FAULT ? Numbers.FAULT : selection, drive);
    }
    Reading<StatusWord> read = drive.status();
    return speed == null && read.value() != null
        ? Reading.bad(Status.WAITING, read.time())
        : read.map(any -> requireNonNull(speed).word());
  }

  /** A monitor value or the fault. One that the family does not measure is never estimated. */
  public static Reading<Integer> monitor(int number, DriveSnapshot drive) {
    if (number == Numbers.FAULT) {
      return drive.fault().map(Registers::faultNumber);
    }
    return Numbers.monitor(number, drive.family())
        .map(
            monitor ->
                drive
                    .quantity(monitor.quantity())
                    .map(value -> monitor.scale().toRaw(value).orElse(0xFFFF)))
        .orElseGet(() -> Reading.bad(Status.NOT_FOUND, drive.time()));
  }
}
