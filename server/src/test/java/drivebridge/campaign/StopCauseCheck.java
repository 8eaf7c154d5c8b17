package drivebridge.campaign;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Registers;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.link.Bytes;
import drivebridge.testing.Traffic;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** No motor is stopped without a cause that the rules name. */
final class StopCauseCheck {
  private final DriveSettings drive;
  private final FaultyLine line;

  /** Those whose loss is a cause. */
  private final Set<Object> controllers = new HashSet<>();

  /** Whether there has been a cause since the motor was started. */
  private boolean cause;

  private boolean halfStart;
  private boolean runWasLast;

  StopCauseCheck(DriveSettings drive, FaultyLine line) {
    this.drive = drive;
    this.line = line;
  }

  /** For a stop that was asked for, and for a shutdown. */
  void add() {
    cause = true;
  }

  void mayControl(Object controller) {
    controllers.add(controller);
  }

  void lost(Object controller) {
    cause |= controllers.remove(controller);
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
    cause = false;
    // Rule 7: if the reply is lost, the controller before is still watched.
    if (line.soundAt(line.now())) {
      controllers.removeIf(
          controller ->
              controller instanceof Scada scada
                  && !askers.contains(scada)
                  && !scada.hasOpenStart());
    }
  }

  void stoppedBy(Bytes request) {
    boolean stopWord = Traffic.isWrite(request) && request.wordAt(2) == Registers.CONTROL_WORD;
    Referee.require(
        stopWord && (cause || halfStart),
        "stop without a cause",
        () -> drive.name() + " " + Traffic.describe(request));
  }
}
