package drivebridge.drive.family;

import drivebridge.drive.words.Scale;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.Optional;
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

  /** The unit of a word whose meaning is not known. */
  public static final String RAW = "raw";

  /** When the drive takes a new value. */
  public enum Access {
    READ_ONLY,
    WHILE_STOPPED,
    ALWAYS,
    UNKNOWN
  }

  /** Such as P01.10, or P03 for Pr.03, which no spreadsheet takes for a number. */
  public String safeCode() {
    return "P" + code.replace("Pr.", "");
  }

  /** Such as P01_10. */
  public String nodeName() {
    return safeCode().replace('.', '_');
  }

  public String title() {
    return safeCode() + " " + name;
  }

  /** With the parameter's decimals, or more if the value has them. */
  public String format(double value) {
    BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
    return exact
        .setScale(Math.max(scale.decimals(), exact.scale()), RoundingMode.UNNECESSARY)
        .toPlainString();
  }

  /** With the unit. */
  public String amount(double value) {
    return format(value)
        + (unit.isEmpty() ? "" : (Character.isDigit(unit.charAt(0)) ? " x " : " ") + unit);
  }

  /** As far as the catalogue knows them. */
  boolean withinLimits(double value) {
    return (min == null || value >= min) && (max == null || value <= max);
  }

  /** The choice with that label. */
  public Optional<Integer> valueFor(String label) {
    return choices.entrySet().stream()
        .filter(choice -> choice.getValue().equals(label))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  public boolean isRaw() {
    return unit.equals(RAW) && name.startsWith("(");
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
