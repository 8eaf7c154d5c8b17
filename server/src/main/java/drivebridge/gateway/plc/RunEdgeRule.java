package drivebridge.gateway.plc;

import drivebridge.drive.Registers;
import drivebridge.gateway.plc.PlcWordQueue.Change;
import drivebridge.gateway.state.DriveState;
import drivebridge.time.Clock;

/** Rule 9: whether a run bit of the PLC's may go out. A motor at rest starts only by an edge. */
public final class RunEdgeRule {
  private final DriveState state;
  private final PlcImage image;
  private final PlcSetpoint setpoint;
  private final PlcWordQueue commands;
  private final boolean everyCycle;
  private boolean operatorStopped;
  private long operatorStops;

  /** When the last edge had its turn on the line; never while it waits for that. */
  private long edgeEndedAt;

  RunEdgeRule(
      DriveState state,
      PlcImage image,
      PlcSetpoint setpoint,
      PlcWordQueue commands,
      boolean everyCycle) {
    this.state = state;
    this.image = image;
    this.setpoint = setpoint;
    this.commands = commands;
    this.everyCycle = everyCycle;
  }

  boolean mayRun(boolean edge) {
    return state.running() || mayStart(edge);
  }

  /** Whether it may go out to a motor at rest too. */
  boolean mayStart(boolean edge) {
    return !setpoint.rejected() && (edge || (everyCycle && !operatorStopped));
  }

  /** After this only an edge starts the motor, even where the words are repeated. */
  void operatorStopped() {
    operatorStopped = true;
    operatorStops++;
  }

  long operatorStops() {
    return operatorStops;
  }

  void edgeSeen() {
    operatorStopped = false;
  }

  void edgeQueued() {
    edgeEndedAt = Clock.NEVER;
  }

  void edgeEnded(long now) {
    edgeEndedAt = now;
  }

  /** Whether the PLC still asks for a run that has had its chance, and is not in force. */
  boolean runEnded() {
    return runSettled() && state.notRunning();
  }

  /** Why a run that the PLC asks for is not being passed on; empty if that is not so. */
  public String heldBackReason() {
    if (!runSettled() || mayRun(false)) {
      return "";
    }
    return setpoint.rejected()
        ? "; its run is held back, since the drive refuses its setpoint"
        : "; its run is held back until it has shown no run";
  }

  private boolean runSettled() {
    return image.inForce()
        && image.controlWord().starts()
        && commands.waiting.stream().noneMatch(Change::edge)
        && state.monitors.value(Registers.STATUS_WORD, edgeEndedAt).isPresent();
  }
}
