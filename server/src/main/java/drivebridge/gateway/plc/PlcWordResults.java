package drivebridge.gateway.plc;

import drivebridge.field.modbus.frames.Result;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Outcome;
import drivebridge.gateway.module.SpDiagnosis;
import drivebridge.gateway.plc.PlcWordQueue.Change;
import drivebridge.gateway.state.DriveAuditor;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How a PLC's words have fared. One that the drive has refused is a fault of the cyclic traffic
 * until it changes.
 */
final class PlcWordResults {
  /** The drive's exception, by register. */
  private final SortedMap<Integer, Integer> exceptions = new TreeMap<>();

  private final PlcImage image;
  private final DriveAuditor auditor;

  PlcWordResults(PlcImage image, DriveAuditor auditor) {
    this.image = image;
    this.auditor = auditor;
  }

  void audit(Caller caller, Change change, Outcome outcome) {
    auditor.register(caller.controller(), change.register(), change.value(), outcome);
  }

  /** Audits a word, and notes its outcome. Returns whether the PLC still asks for it. */
  boolean ended(Caller caller, Change change, Outcome outcome) {
    audit(caller, change, outcome);
    boolean wanted =
        image.isFrom(caller.controller())
            && Objects.equals(image.word(change.register()), change.value());
    if (wanted) {
      note(change.register(), outcome);
    }
    return wanted;
  }

  void note(int register, Outcome outcome) {
    if (outcome.exceptionCode() != 0 && image.word(register) != null) {
      exceptions.put(register, outcome.exceptionCode());
    } else if (outcome.isGood()) {
      forget(register);
    }
  }

  boolean refused(int register) {
    return exceptions.containsKey(register);
  }

  void forget(int register) {
    exceptions.remove(register);
  }

  void clear() {
    exceptions.clear();
  }

  SpDiagnosis diagnosis() {
    return exceptions.isEmpty()
        ? SpDiagnosis.NORMAL
        : SpDiagnosis.of(new Result.Refused(exceptions.values().iterator().next()));
  }
}
