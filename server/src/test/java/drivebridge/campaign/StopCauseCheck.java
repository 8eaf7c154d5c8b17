package drivebridge.campaign;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import drivebridge.field.link.Bytes;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.testing.Traffic;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** No motor is stopped without a cause that the rules name. */
final class StopCauseCheck {
  private final DriveSettings drive;
  private final FaultyLine line;

  /** The clients whose loss is a cause. */
  private final Set<Scada> controllers = new HashSet<>();

  /** Trips, and resets, which stop a drive that shows its base block as a fault. */
  private final List<Asked> faultControls = new ArrayList<>();

  /** Whether there has been a cause since the motor was started. */
  private boolean cause;

  /** Whether a reload with --stop is under way. */
  boolean reloadStops;

  private boolean halfStart;
  private boolean runWasLast;

  /** When a duty last fell, which takes the disk a moment. */
  long relievedAt;

  StopCauseCheck(DriveSettings drive, FaultyLine line) {
    this.drive = drive;
    this.line = line;
  }

  /** For a stop that was asked for, and for a PLC's loss under LossDPComTreat 1. */
  void add() {
    cause = true;
  }

  void arrived(Asked asked) {
    Action action = asked.action;
    if (action.stops()) {
      add();
    } else if (action.kind() == Action.Kind.TRIP || action.kind() == Action.Kind.RESET) {
      faultControls.add(asked);
    } else if ((action.starts() || action.releases() || action.kind() == Action.Kind.LOCK)
        && drive.onClientLoss() == DriveSettings.OnLoss.STOP) {
      controllers.add(asked.sender);
    }
  }

  void handedOff(Scada holder) {
    if (!holder.hasOpenStart() && !holder.hasOpen(Action.Kind.LOCK) && controllers.remove(holder)) {
      relievedAt = line.now();
    }
  }

  /** Rule 3: without function 0x10, a reversal may end after its frequency. */
  void onWire(Bytes request, ControlWord word, Supplier<List<Object>> starters) {
    if (Traffic.isWrite(request)) {
      runWasLast = word.starts();
    } else if (runWasLast && line.soundAt(line.now())) {
      // Only now is it certain that the run's reply has arrived.
      halfStart = false;
    }
    if (Traffic.isWrite(request) && request.wordAt(2) == Registers.SETPOINT) {
      halfStart |= !drive.family().abilities().hasWriteMultiple() && !starters.get().isEmpty();
    }
  }

  void started(List<Object> askers) {
    cause = reloadStops;
    // The bridge knows once the transaction has ended.
    relievedAt = line.now() + StopCheck.TIME_TO_WIRE;
    // Rule 7: if the reply is lost, the controller before is still watched.
    if (line.soundAt(line.now())) {
      controllers.removeIf(
          scada ->
              !askers.contains(scada) && !scada.hasOpenStart() && !scada.hasOpen(Action.Kind.LOCK));
    }
  }

  void stoppedBy(Bytes request) {
    int register = Traffic.isWrite(request) ? request.wordAt(2) : 0;
    boolean caused =
        register == Registers.FAULT_CONTROL
            ? isOpen(Action.Kind.TRIP)
            : register == Registers.CONTROL_WORD
                && (cause || halfStart || controllers.stream().anyMatch(Scada::gone));
    Referee.require(
        caused, "stop without a cause", () -> drive.name() + " " + Traffic.describe(request));
  }

  void stopWhileBlocked() {
    cause |= isOpen(Action.Kind.RESET);
  }

  private boolean isOpen(Action.Kind kind) {
    faultControls.removeIf(asked -> !asked.open());
    return faultControls.stream().anyMatch(asked -> asked.action.kind() == kind);
  }
}
