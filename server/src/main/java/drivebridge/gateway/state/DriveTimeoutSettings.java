package drivebridge.gateway.state;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.SetupParameters;
import java.util.OptionalInt;

/**
 * The drive's own reaction to a silent master, which alone covers a crash. It is not known until it
 * has been read since the drive came back.
 */
public final class DriveTimeoutSettings {
  private final SetupParameters setup;
  private final RegisterStore parameters;

  DriveTimeoutSettings(Family family, RegisterStore parameters) {
    setup = family.setup();
    this.parameters = parameters;
  }

  /** Whether a bus error, which a refused request may count as, stops the motor, or may. */
  public boolean mayStopOnError() {
    OptionalInt reaction = parameters.value(setup.onBusError());
    return reaction.isEmpty() || setup.stopsOnError(reaction.getAsInt());
  }

  public boolean known() {
    return parameters.value(setup.onBusError()).isPresent()
        && parameters.value(setup.busTimeout()).isPresent();
  }

  public boolean armed() {
    return known()
        && setup.watchdogArmed(
            parameters.value(setup.onBusError()).getAsInt(),
            parameters.value(setup.busTimeout()).getAsInt());
  }
}
