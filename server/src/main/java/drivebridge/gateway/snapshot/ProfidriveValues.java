package drivebridge.gateway.snapshot;

import static java.util.Objects.requireNonNull;

import drivebridge.drive.profidrive.Cw;
import drivebridge.drive.profidrive.ParameterNumbers;
import drivebridge.drive.profidrive.Percent;
import drivebridge.drive.words.StatusWord;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.model.Status;

/** The words that a PROFIdrive station reports of its drive: ACT, and PD1-PD4. */
public final class ProfidriveValues {
  private static final int SHOW_FAULT = 30;
  private static final int SHOW_SPEED = 31;

  private ProfidriveValues() {}

  /** ACT as a control word selects it. */
  public static Reading<Integer> actual(Cw selector, DriveSnapshot drive) {
    int selection = selector.selection();
    if (selection != 0 && selection != SHOW_SPEED) {
      return monitor(selection == SHOW_FAULT ? ParameterNumbers.FAULT : selection, drive);
    }
    Percent speed = requireNonNull(drive.module().profidrive()).speed();
    Reading<StatusWord> read = drive.status();
    return speed == null && read.value() != null
        ? Reading.bad(Status.WAITING, read.time())
        : read.map(any -> requireNonNull(speed).word());
  }

  /** A monitor value or the fault. One that the family does not measure is never estimated. */
  public static Reading<Integer> monitor(int number, DriveSnapshot drive) {
    if (number == ParameterNumbers.FAULT) {
      return drive.faultNumber();
    }
    var monitor = ParameterNumbers.monitor(number, drive.family()).orElse(null);
    return monitor == null
        ? Reading.bad(Status.NOT_FOUND, drive.time())
        : drive.quantity(monitor.quantity()).onlyIfConfirmed().map(monitor.scale()::clamp);
  }
}
