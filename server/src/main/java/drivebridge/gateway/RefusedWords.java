package drivebridge.gateway;

import drivebridge.gateway.Changes.Change;
import drivebridge.modbus.Result;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How a PLC's words have fared. One that the drive has refused is a fault of the cyclic traffic
 * until it changes.
 */
final class RefusedWords {
  /** The drive's exception, by register. */
  private final SortedMap<Integer, Integer> exceptions = new TreeMap<>();

  private final PlcImage image;
  private final Auditor auditor;

  RefusedWords(PlcImage image, Auditor auditor) {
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

  Diagnosis diagnosis() {
    return exceptions.isEmpty()
        ? Diagnosis.NORMAL
        : Diagnosis.of(new Result.Refused(exceptions.values().iterator().next()));
  }
}
