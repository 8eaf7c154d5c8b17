package drivebridge.support.input;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a number as it was meant, or refuses it. */
final class NumberText {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern GROUPED =
      Pattern.compile(
          "(?<whole>[+-]?[1-9]\\d{0,2}(?<mark>[,.'’ ])\\d{3}(\\k<mark>\\d{3}){0,3})((?!\\k<mark>)[.,](?<fraction>\\d+))?");
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d[.,]?) ?([\\p{L}%°℃][^\\d]*)");

  private NumberText() {}

  /**
   * Throws an {@link InputException}.
   *
   * @param decimals how many the number is expected to have
   * @param unit the only one that may follow it
   */
  static double read(CsvRow row, String column, int decimals, String unit) {
    String text = UserText.plain(row.text(column));
    Matcher withUnit = WITH_UNIT.matcher(text);
    if (withUnit.matches()) {
      if (unit.isEmpty() || !UnitText.same(withUnit.group(2), unit)) {
        throw row.invalid(
            column,
            unit.isEmpty() ? "is not a number without a unit" : "is not a number in " + unit,
            "Write the number alone" + (unit.isEmpty() ? "" : ", in " + unit));
      }
      text = withUnit.group(1);
    }
    if (LIKE_THOUSANDS.matcher(text).matches()
        && (row.decimalMark().isEmpty() || !text.contains(row.decimalMark()))
        && decimals != 3) {
      // A whole number has no fraction, so there it can only be thousands.
      if (decimals == 0 && !text.endsWith("000")) {
        return Double.parseDouble(text.replaceAll("[.,]", ""));
      }
      throw row.invalid(
          column,
          "could have decimals or thousands",
          "Write it without a thousands separator, and with no more decimals than it has");
    } else if (PLAIN.matcher(text).matches()) {
      return Double.parseDouble(text.replace(',', '.'));
    }
    Matcher grouped = GROUPED.matcher(text);
    if (!grouped.matches()) {
      throw row.invalid(column, "is not a number", "Write it like 12.5");
    }
    return Double.parseDouble(
        grouped.group("whole").replace(grouped.group("mark"), "")
            + "."
            + requireNonNullElse(grouped.group("fraction"), "0"));
  }
}
