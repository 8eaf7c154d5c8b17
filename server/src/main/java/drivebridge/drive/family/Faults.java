package drivebridge.drive.family;

import drivebridge.drive.words.Registers;
import java.util.Map;
import java.util.StringJoiner;

/**
 * What the word at 0x2100 says in a family.
 *
 * @param faults the text for each number in the low byte
 * @param warnings the same for the high byte; empty if the family's are not known
 * @param numbers of the faults that mean something to the bridge or the simulator
 */
public record Faults(
    Map<Integer, String> faults, Map<Integer, String> warnings, Map<Cause, Integer> numbers) {

  /** Why a drive trips. */
  public enum Cause {
    EXTERNAL,
    BASE_BLOCK,
    PASSWORD,
    /**
     * A family that has this trips on a refused request, also at rest, if its reaction to bus
     * errors is to stop.
     */
    REFUSAL,
    TIMEOUT
  }

  /** Empty when there is nothing to say. */
  String text(int word) {
    int fault = Registers.faultNumber(word);
    StringJoiner text = new StringJoiner("; ");
    if (fault != 0) {
      text.add(faults.getOrDefault(fault, "fault " + fault));
    }
    int warning = Registers.warningNumber(word);
    if (warning != 0) {
      text.add((warnings.containsKey(warning) ? "warning " : "") + warningText(warning));
    }
    return text.toString();
  }

  /** Empty for 0. */
  public String warningText(int number) {
    return number == 0 ? "" : warnings.getOrDefault(number, "warning " + number);
  }

  public boolean shows(Cause cause, int word) {
    return numbers.getOrDefault(cause, -1) == Registers.faultNumber(word);
  }
}
