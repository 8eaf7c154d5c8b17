package drivebridge.support.input;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row of a {@link CsvFile}.
 *
 * @param decimalMark the one that goes with the file's separator; empty if that does not say
 * @param typed the row as it was typed, if commas separate its cells; otherwise empty
 */
public record CsvRow(
    FileLine place,
    CsvHeader header,
    List<String> cells,
    String decimalMark,
    Encoding encoding,
    String typed) {
  private static final Pattern FRACTION = Pattern.compile("(\\d+)(\\.\\d+)?(.*)");
  private static final Pattern LIKE_A_VALUE = Pattern.compile("[+-]?\\d[\\d.,]*+ ?\\D{0,4}");

  /** What is typed after a command is read like a row of a file. */
  public static CsvRow ofCommandLine(String code, String value) {
    return typed("The command line", code, value);
  }

  /** The same, where errors name another place. */
  public static CsvRow typed(String where, String code, String value) {
    List<String> columns = List.of("code", "value");
    var place = new FileLine(where, 0);
    List<String> cells = List.of(code.strip(), value.strip());
    return new CsvRow(place, new CsvHeader(columns, columns), cells, ".", Encoding.UNICODE, "");
  }

  /** Empty if the file lacks the column. */
  public String text(String column) {
    return cell(header.columns().indexOf(column));
  }

  /** {@code decimals} is how many it is expected to have. Throws an {@link InputException}. */
  public @Nullable Double number(String column, int decimals, String unit) {
    String text = text(column);
    if (text.isEmpty()) {
      return null;
    } else if (mayGoOnInNextCell(column, decimals, unit)) {
      throw place.error(
          "%s is ambiguous: the comma in %s may be part of the number, or may end it"
              .formatted(
                  column, FileLine.quote(text + "," + cell(header.columns().indexOf(column) + 1))),
          "Write the number with a decimal point and no comma, such as 12.5 or 12.0");
    } else if (column.equals("value") && !header.hasExactly(column) && hasOtherValue()) {
      throw place.error(
          "this row has several numbers that could be the value",
          "Give the column that holds it the heading 'value'");
    } else if (!UnitText.suitsHeading(header.unit(column), unit)) {
      throw invalid(
          column,
          "is in %s by its heading".formatted(FileLine.quote(header.unit(column))),
          "Give it in %s, and take the unit out of the heading"
              .formatted(unit.isEmpty() ? "the keypad's numbers" : unit));
    }
    return NumberText.read(this, column, decimals, unit);
  }

  /** For the columns whose text is shown to users. */
  public void checkEncoding(List<String> columns, Findings findings) {
    columns.forEach(column -> encoding.check(place, column, text(column), findings));
  }

  public InputException invalid(String column, String why, String fix) {
    return encoding.doubts(text(column))
        ? encoding.unreadable(place, column)
        : place.invalid(column, text(column), why, fix);
  }

  /** Whether "12,5" or "1,200" may be one number, whose end has landed in a column of text. */
  private boolean mayGoOnInNextCell(String column, int decimals, String unit) {
    int index = header.columns().indexOf(column);
    boolean grouped = cell(index).matches("[+-]?[1-9]\\d{0,2}([. '’]\\d{3})+");
    Matcher next = FRACTION.matcher(cell(index + 1));
    if (!(grouped || cell(index).matches("[+-]?\\d+"))
        || !next.matches()
        || isNumeric(index + 1)
        || !typed.contains(cell(index).substring(cell(index).length() - 1) + "," + next.group(1))
        || !(next.group(3).isEmpty()
            || next.group(3).startsWith(" ")
            || UnitText.same(next.group(3).split(" ", 2)[0], unit))) {
      return false;
    }
    String digits = next.group(1);
    boolean thousands =
        !column.equals("decimals")
            && digits.length() == 3
            && cell(index).matches("[+-]?[1-9]\\d{0,2}");
    // After another number, it may be that one's comma which has shifted the cells.
    boolean fraction =
        decimals > 0
            && next.group(2) == null
            && (isNumeric(index - 1)
                || ((grouped || !digits.matches("0+")) && digits.length() <= decimals + 1));
    return thousands || fraction;
  }

  private boolean hasOtherValue() {
    return IntStream.range(0, header.columns().size())
        .anyMatch(i -> LIKE_A_VALUE.matcher(cell(i)).matches() && header.mayHoldValue(i));
  }

  private boolean isNumeric(int index) {
    return index >= 0
        && index < header.columns().size()
        && CsvHeader.NUMERIC.contains(header.columns().get(index));
  }

  private String cell(int index) {
    return index >= 0 && index < cells.size() ? cells.get(index) : "";
  }
}
