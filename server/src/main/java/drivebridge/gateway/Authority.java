package drivebridge.gateway;

import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Who answers for a drive's motor: whoever gave the last run or jog, until a stop (rule 7). */
final class Authority {
  private static final Logger LOG = LoggerFactory.getLogger(Authority.class);

  private final DriveSettings drive;

  // A motor seen at rest stays watched: the drive can restart itself after a fault or a supply dip.
  private @Nullable Controller watched;

  Authority(DriveSettings drive) {
    this.drive = drive;
  }

  void started(Controller controller) {
    watched = controller;
  }

  /** The kept stop takes over from here. */
  void stopAsked() {
    watched = null;
  }

  String controllerName() {
    return watched == null ? "" : watched.name();
  }

  /** Lets go of a controller that is lost, as all are at shutdown; true if the motor must stop. */
  boolean lossNeedsStop(boolean shuttingDown) {
    if (watched == null || (watched.loss().isEmpty() && !shuttingDown)) {
      return false;
    }
    boolean stop = drive.onClientLoss() == DriveSettings.OnLoss.STOP;
    LOG.warn(
        "{} has lost its controller {}: {}. {}",
        drive.name(),
        watched.name(),
        watched.loss().orElse("the bridge is shutting down"),
        stop ? "Stopping the motor." : "The motor is left as it is (onClientLoss: continue).");
    watched = null;
    return stop;
  }
}
