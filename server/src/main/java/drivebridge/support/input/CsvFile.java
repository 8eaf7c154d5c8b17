package drivebridge.support.input;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A CSV file's rows, however a spreadsheet has saved it.
 *
 * @param ignored the headings of the columns that are not read
 */
public record CsvFile(List<CsvRow> rows, List<String> ignored) {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  /** Room for a title and some notes. */
  private static final int MOST_LINES_ABOVE_HEADER = 50;

  private static final int LONGEST_CELL = 1000;
  private static final int MOST_COLUMNS = 1000;

  /**
   * Also the fence of a text that was copied from a page, but not a spreadsheet's error, such as
   * #NAME?.
   */
  private static final Pattern COMMENT = Pattern.compile("```|#(?![A-Z/0]+[?!]|N/A$|NV$|#+$)");

  private static final Pattern WORD = Pattern.compile("[\\p{L}\\uFFFD]{2}");

  /** A code, or a separator: a row whose separator is wrong, and not the title of a section. */
  private static final Pattern LIKE_A_ROW =
      Pattern.compile("(?i)\\bPr?\\.? ?\\d|^\\d+\\D+\\d|[;|]|0x|\\b\\d\\p{XDigit}*H\\b|^#");

  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}&&[^\\x{200C}\\x{200D}]]");
  private static final Pattern SPACE = Pattern.compile("[\\p{Cc}\\p{Z}]+");
  private static final Pattern WRAPPER = Pattern.compile("^=\"(.*)\"$|^'(?=[\\d=+@-])");

  /** Nearly every cell. Looking for the rest in each would be a tenth of the bridge's start. */
  private static final Pattern PLAIN = Pattern.compile("|[!-~&&[^=']][!-~]*+(?: [!-~]++)*+");

  private record Start(int line, char delimiter, CsvHeader header) {}

  /** The rows below the header, which has one of the {@code keys}. Throws only if there is none. */
  public static CsvFile parse(
      TextFile file, List<String> keys, List<String> columns, Findings findings) {
    List<String> lines = file.text().lines().toList();
    Start start = findHeader(lines, keys, columns).orElse(null);
    if (start == null) {
      String wanted = keys.stream().map(FileLine::quote).collect(joining(" or "));
      String fix = "Save it as CSV, with a first row such as " + String.join(",", columns);
      throw new FileLine(file.name(), 0).error("it has no header row with a column " + wanted, fix);
    }
    start.header().check(new FileLine(file.name(), start.line()), columns, findings);
    return new CsvFile(rows(file, lines, start, findings), start.header().ignored());
  }

  /**
   * The first line that names a key as we do; or else the one with most names that we know, since a
   * title may have one.
   */
  private static Optional<Start> findHeader(
      List<String> lines, List<String> keys, List<String> columns) {
    List<Start> candidates = new ArrayList<>();
    for (int at = 0; at < Math.min(lines.size(), MOST_LINES_ABOVE_HEADER); at++) {
      for (char delimiter : DELIMITERS) {
        List<String> cells =
            Stream.of(lines.get(at).split(Pattern.quote(String.valueOf(delimiter)), MOST_COLUMNS))
                .map(
                    cell ->
                        clean(
                            cell.substring(0, Math.min(cell.length(), LONGEST_CELL))
                                .replace("\"", "")))
                .toList();
        CsvHeader header = CsvHeader.of(cells, columns);
        if (cells.size() > 1 && !Collections.disjoint(header.columns(), keys)) {
          var start = new Start(at + 1, delimiter, header);
          if (keys.stream().anyMatch(header::hasExactly)) {
            return Optional.of(start);
          }
          candidates.add(start);
        }
      }
    }
    return candidates.stream().max(Comparator.comparingLong(start -> start.header().recognised()));
  }

  private static List<CsvRow> rows(
      TextFile file, List<String> lines, Start start, Findings findings) {
    char delimiter = start.delimiter();
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<CsvRow> rows = new ArrayList<>();
    int line = start.line() + 1;
    try (CSVParser parser =
        CSVParser.parse(String.join("\n", lines.subList(start.line(), lines.size())), format)) {
      for (CSVRecord record : parser) {
        var place = new FileLine(file.name(), line);
        line += 1 + (int) String.join("", record.values()).chars().filter(c -> c == '\n').count();
        List<String> cells = record.stream().map(CsvFile::clean).toList();
        String typed =
            String.join("\n", lines.subList(place.line() - 1, Math.min(line - 1, lines.size())));
        if (!isOnlyForReaders(cells, start.header())
            && findings.attempt(
                () -> checkShape(place, cells, start, file.encoding().doubts(typed)))) {
          String mark = delimiter == ';' ? "," : delimiter == ',' ? "." : "";
          String withCommas = delimiter == ',' ? typed : "";
          rows.add(new CsvRow(place, start.header(), cells, mark, file.encoding(), withCommas));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      findings.fault(
          new FileLine(file.name(), line)
              .error(
                  "a quote is not closed, or text follows it",
                  "Double each quote inside a quoted cell"));
    }
    return rows;
  }

  /** An empty row, a comment, the header once more, or the title of a section. */
  private static boolean isOnlyForReaders(List<String> cells, CsvHeader header) {
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    if (filled.size() == 1 && filled.get(0).length() <= LONGEST_CELL) {
      int index = cells.indexOf(filled.get(0));
      boolean numeric =
          index < header.columns().size()
              && CsvHeader.NUMERIC.contains(header.columns().get(index));
      if (!numeric
          && WORD.matcher(filled.get(0)).find()
          && !LIKE_A_ROW.matcher(filled.get(0)).find()) {
        return true;
      }
    }
    return filled.isEmpty()
        || COMMENT.matcher(cells.get(0)).lookingAt()
        || String.join("\n", cells).equalsIgnoreCase(String.join("\n", header.headings()));
  }

  private static void checkShape(FileLine place, List<String> cells, Start start, boolean misread) {
    int width = start.header().columns().size();
    // In GBK and Big5, half of a character can be a bar.
    if (misread && start.delimiter() == '|' && cells.size() > width) {
      throw Encoding.UNKNOWN.unreadable(place, "this row");
    } else if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
      throw place.error(
          "this row has more cells than the header",
          "Put quotes around a cell that has the separator in it, such as a decimal comma");
    } else if (cells.stream().anyMatch(cell -> cell.length() > LONGEST_CELL)) {
      throw place.error(
          "a cell has more than " + LONGEST_CELL + " characters", "Shorten it, or close its quote");
    }
  }

  /** One line, without the wrappers with which people keep a spreadsheet from reading a number. */
  private static String clean(String cell) {
    if (PLAIN.matcher(cell).matches()) {
      return cell;
    }
    String visible =
        INVISIBLE.matcher(Normalizer.normalize(cell, Normalizer.Form.NFC)).replaceAll("");
    return WRAPPER.matcher(SPACE.matcher(visible).replaceAll(" ").strip()).replaceFirst("$1");
  }
}
