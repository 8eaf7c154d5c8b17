package drivebridge.drive;

import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * One row of a catalogue. Limits and access are labels: only the drive judges a write.
 *
 * @param code as on the keypad, such as 01.10
 * @param unit empty for numbers and choices
 * @param confirmed whether the row was checked against the family's own manual
 */
public record Parameter(
    String code,
    int address,
    String name,
    String unit,
    Scale scale,
    @Nullable Double min,
    @Nullable Double max,
    @Nullable Double factoryValue,
    Access access,
    SortedMap<Integer, String> choices,
    boolean confirmed,
    String note) {

  /** When the drive takes a new value. */
  public enum Access {
    READ_ONLY,
    WHILE_STOPPED,
    ALWAYS,
    UNKNOWN
  }

  /** Such as P01_10, or P03 for Pr.03. */
  public String nodeName() {
    return "P" + code.replace("Pr.", "").replace('.', '_');
  }

  public int group() {
    return address >> 8;
  }

  public boolean writable() {
    return access != Access.READ_ONLY;
  }

  /** Whether the value is a choice, a count or a bit mask, for which 1.5 is a mistake. */
  public boolean wholeNumber() {
    return unit.isEmpty() && scale.decimals() == 0;
  }
}
