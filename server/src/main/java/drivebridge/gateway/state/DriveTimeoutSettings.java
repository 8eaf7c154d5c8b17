package drivebridge.gateway.state;

import drivebridge.drive.Family;
import drivebridge.drive.SetupFault;
import drivebridge.gateway.model.DriveSettings;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is known of the drive's own reaction to a silent master, which alone covers a crash. */
public final class DriveTimeoutSettings {
  private static final Logger LOG = LoggerFactory.getLogger(DriveTimeoutSettings.class);

  private final DriveSettings drive;
  private @Nullable Integer reaction;
  private @Nullable Integer timeout;
  private boolean warned;

  DriveTimeoutSettings(DriveSettings drive) {
    this.drive = drive;
  }

  /** Takes a parameter's value. It outlasts a lost link, unlike the values shown to clients. */
  public void learn(int address, int value) {
    Family family = drive.family();
    if (address == family.setup().onBusError()) {
      reaction = value;
    } else if (address == family.setup().busTimeout()) {
      timeout = value;
    }
    if (armed()) {
      warned = false;
    } else if (known() && !warned && !drive.readOnly()) {
      warned = true;
      LOG.warn(
          "{} keeps its motor running if the bridge or the cable fails. To make it stop, set {}.",
          drive.name(),
          SetupFault.WATCHDOG_OFF.cure(family));
    }
  }

  /** Whether a bus error, which a refused request may count as, stops the motor. */
  public boolean stopsOnError() {
    return reaction != null && drive.family().setup().stopsOnError(reaction);
  }

  public boolean known() {
    return reaction != null && timeout != null;
  }

  public boolean armed() {
    return reaction != null
        && timeout != null
        && drive.family().setup().watchdogArmed(reaction, timeout);
  }
}
