package drivebridge.gateway.state;

import drivebridge.drive.Quantity;
import drivebridge.drive.SetupFault;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Status;
import drivebridge.gateway.snapshot.AlarmCauses.FamilyFit;
import drivebridge.gateway.snapshot.RegisterValue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells from the DC bus voltage whether a drive is of its configured family. Another has something
 * else in that register.
 */
public final class FamilyCheck {
  private static final Logger LOG = LoggerFactory.getLogger(FamilyCheck.class);

  private final DriveSettings drive;
  private FamilyFit fit = FamilyFit.UNKNOWN;

  /** The voltage of a drive that has fitted may fall as its supply goes. */
  private boolean settled;

  FamilyCheck(DriveSettings drive) {
    this.drive = drive;
  }

  public FamilyFit fit() {
    return fit;
  }

  public void learn(RegisterStore monitors) {
    RegisterValue bus =
        settled
            ? null
            : monitors.entries().get(drive.family().monitor(Quantity.DC_BUS_VOLTAGE).register());
    Integer raw = bus == null ? null : bus.reading().value();
    if (raw != null || (bus != null && bus.reading().status() == Status.NOT_FOUND)) {
      settled = raw != null && drive.family().canBeDcBusVoltage(raw);
      if (!settled && fit != FamilyFit.DOES_NOT_FIT) {
        LOG.warn(
            "{}: {}. Set {}.",
            drive.name(),
            SetupFault.WRONG_FAMILY.text(),
            SetupFault.WRONG_FAMILY.cure(drive.family()));
      }
      fit = settled ? FamilyFit.FITS : FamilyFit.DOES_NOT_FIT;
    }
  }

  /** A drive that comes back may be another one. */
  void driveLost() {
    settled = false;
  }
}
