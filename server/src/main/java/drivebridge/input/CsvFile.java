package drivebridge.input;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.CatalogueRow;
import drivebridge.drive.Family;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file's rows, however a spreadsheet has saved it. Its failures are {@link InputException}s.
 */
public final class CsvFile {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');

  /** Room for a title and some notes. */
  private static final int MOST_LINES_ABOVE_HEADER = 50;

  /** Not a spreadsheet's error, such as #NAME?. */
  private static final Pattern COMMENT = Pattern.compile("#(?![A-Z/0]+[?!]|N/A$|NV$|#+$)");

  private static final int LONGEST_CELL = 1000;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern LIKE_THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  /**
   * {@code decimalMark} is the one that goes with the file's separator; empty if that does not say.
   */
  public record Row(FileLine place, Map<String, String> cells, String decimalMark)
      implements CatalogueRow.Cells {
    @Override
    public String text(String column) {
      return cells.getOrDefault(column, "");
    }

    @Override
    public @Nullable Double number(String column, int decimals) {
      String text = text(column).replace('\u2212', '-');
      if (text.isEmpty()) {
        return null;
      } else if (!NUMBER.matcher(text).matches()) {
        throw invalid(
            column, "is not a number", "Write it without a unit or a thousands separator");
      } else if (LIKE_THOUSANDS.matcher(text).matches()
          && (decimalMark.isEmpty() || !text.contains(decimalMark))
          && decimals != 3) {
        throw invalid(
            column,
            "could have decimals or thousands",
            "Write it without a thousands separator, and with no more decimals than it has");
      }
      return Double.valueOf(text.replace(',', '.'));
    }

    /** The register that the column {@code code} names. */
    public int address(Family family) {
      boolean shortened = text("code").matches("(?i)(Pr?\\.?)?\\d{1,2}([.,]\\d)?");
      return family
          .addressing()
          .address(text("code"))
          .orElseThrow(
              () ->
                  invalid(
                      "code",
                      shortened
                          ? "is ambiguous: a spreadsheet has probably dropped its zeros"
                          : "is not a parameter of a " + family,
                      "Write it like " + family.addressing().example()));
    }

    public InputException invalid(String column, String why, String fix) {
      return place.invalid(column, text(column), why, fix);
    }
  }

  private CsvFile() {}

  /** The rows below the first one that has any of the {@code keys} among its cells. */
  public static List<Row> read(Path file, List<String> keys, List<String> columns) {
    return parse(file, TextFile.read(file, "Check the path"), keys, columns);
  }

  /** The same, for a file whose text has been read. */
  public static List<Row> parse(Path file, String text, List<String> keys, List<String> columns) {
    List<String> lines = text.lines().toList();
    for (int at = 0; at < Math.min(lines.size(), MOST_LINES_ABOVE_HEADER); at++) {
      for (char delimiter : DELIMITERS) {
        List<String> header =
            Stream.of(lines.get(at).split(Pattern.quote(String.valueOf(delimiter)), -1))
                .map(CsvFile::name)
                .toList();
        if (header.size() > 1 && !Collections.disjoint(header, keys)) {
          check(new FileLine(file.toString(), at + 1), header, columns);
          return rows(file, lines, at, delimiter, header);
        }
      }
    }
    throw new FileLine(file.toString(), 0)
        .error(
            "it has no header row with a column "
                + keys.stream().map(FileLine::quote).collect(joining(" or ")),
            "Save it as CSV, with a first row such as " + String.join(",", columns));
  }

  /**
   * A user's own columns are left alone, but a misspelt one of ours would be lost without a word.
   */
  private static void check(FileLine place, List<String> header, List<String> columns) {
    for (String name : header) {
      if (columns.contains(name) && Collections.frequency(header, name) > 1) {
        throw place.error(
            "the column %s is there twice".formatted(FileLine.quote(name)), "Keep one of them");
      }
      Optional<String> meant =
          columns.contains(name)
              ? Optional.empty()
              : Spelling.closest(name, columns)
                  .filter(
                      column -> !header.contains(column) && name.length() <= column.length() + 2);
      if (meant.isPresent()) {
        throw place.error(
            "there is no column " + FileLine.quote(name),
            "It is probably meant to be '" + meant.get() + "'");
      }
    }
  }

  private static List<Row> rows(
      Path file, List<String> lines, int headerAt, char delimiter, List<String> header) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Row> rows = new ArrayList<>();
    int line = headerAt + 2;
    try (CSVParser parser =
        CSVParser.parse(String.join("\n", lines.subList(headerAt + 1, lines.size())), format)) {
      for (CSVRecord record : parser) {
        var place = new FileLine(file.toString(), line);
        line += 1 + (int) String.join("", record.values()).chars().filter(c -> c == '\n').count();
        List<String> cells = record.stream().map(CsvFile::clean).toList();
        boolean repeatedHeader = cells.stream().map(CsvFile::name).toList().equals(header);
        if (!cells.stream().allMatch(String::isEmpty)
            && !COMMENT.matcher(cells.get(0)).lookingAt()
            && !repeatedHeader) {
          rows.add(
              new Row(
                  place,
                  byColumn(place, header, cells),
                  delimiter == ';' ? "," : delimiter == ',' ? "." : ""));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new FileLine(file.toString(), line)
          .error(
              "a quote is not closed, or text follows it",
              "Double each quote inside a quoted cell");
    }
    return rows;
  }

  private static Map<String, String> byColumn(
      FileLine place, List<String> header, List<String> cells) {
    Map<String, String> named = new HashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      if (i >= header.size() && !cell.isEmpty()) {
        throw place.error(
            "this row has more cells than the header",
            "Put quotes around a cell that has the separator in it, such as a decimal comma");
      } else if (cell.length() > LONGEST_CELL) {
        throw place.error(
            "a cell has more than " + LONGEST_CELL + " characters",
            "Shorten it, or close its quote");
      } else if (i < header.size()) {
        named.put(header.get(i), cell);
      }
    }
    return named;
  }

  private static String name(String cell) {
    return clean(cell.replace("\"", "")).toLowerCase(Locale.ROOT);
  }

  /** One line, without the wrappers with which people keep a spreadsheet from reading a number. */
  private static String clean(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFC)
        .replaceAll("[\\p{Cf}&&[^\\x{200C}\\x{200D}]]", "")
        .replaceAll("[\\p{Cc}\\p{Z}]+", " ")
        .strip()
        .replaceFirst("^=\"(.*)\"$|^'(?=[\\d=+@-])", "$1");
  }
}
