package drivebridge.gateway.control;

import drivebridge.gateway.model.Controller;

/**
 * What the configuration and the user parameters in force leave to the rules.
 *
 * @param repeatsWords whether a PLC's words go out in every cycle
 * @param resetMayRestart whether a drive may be reset that takes no run command from the bus
 */
public record Policy(
    boolean stopsOnClientLoss,
    boolean stopsOnPlcLoss,
    boolean repeatsWords,
    boolean resetMayRestart,
    boolean hasBaseBlock) {
  /** What is owed to a motor that runs under this controller. */
  Duty dutyUnder(Controller controller) {
    if (controller.equals(Controller.EARLIER_PLC)) {
      // A PLC gets only one grace, or a bridge that keeps crashing would never stop its motor.
      return Duty.STOP;
    } else if (controller.isPlc()) {
      return stopsOnPlcLoss ? Duty.STOP_UNLESS_PLC_RETURNS : Duty.NONE;
    }
    return stopsOnClientLoss ? Duty.STOP : Duty.NONE;
  }
}
