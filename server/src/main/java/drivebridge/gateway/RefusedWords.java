package drivebridge.gateway;

import drivebridge.modbus.Result;
import java.util.SortedMap;
import java.util.TreeMap;

/** A PLC's word that the drive has refused is a fault of the cyclic traffic until it changes. */
final class RefusedWords {
  /** The drive's exception, by register. */
  private final SortedMap<Integer, Integer> exceptions = new TreeMap<>();

  private final PlcImage image;

  RefusedWords(PlcImage image) {
    this.image = image;
  }

  void note(int register, Outcome outcome) {
    if (outcome.exceptionCode() != 0 && image.word(register) != null) {
      exceptions.put(register, outcome.exceptionCode());
    } else if (outcome.isGood()) {
      forget(register);
    }
  }

  boolean contains(int register) {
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
