package drivebridge.support.input;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which of a file's columns are ours. People name them in their own way.
 *
 * @param columns our name for each; empty for one that is ignored
 */
record CsvHeader(List<String> headings, List<String> columns) {
  static final Set<String> NUMERIC = Set.of("value", "decimals", "min", "max", "default");

  /**
   * In lower case, without punctuation. Of two for a column that is not numeric, the first here
   * counts.
   */
  private static final Map<String, String> OTHER_NAMES =
      Map.of(
          "code",
              "parametercode parameternumber parameterno paramno prno pr param parameter parameters",
          "address", "register addr modbusaddress registeraddress parameteraddress",
          "name", "parametername",
          "value",
              "values setting settings setvalue settingvalue parametervalue currentvalue actualvalue",
          "unit", "units uom unitofmeasure",
          "decimals", "decimal decimalplaces decimaldigits numberofdecimals",
          "min", "minimum minvalue minimumvalue lowerlimit minlimit minsetting",
          "max", "maximum maxvalue maximumvalue upperlimit maxlimit maxsetting",
          "default",
              "defaultvalue defaultsetting factory factorysetting factoryvalue factorydefault");

  private static final Pattern WITH_UNIT =
      Pattern.compile("(.+?) ?(?:[(\\[]([^()\\[\\]]*)[)\\]]| in (\\S+))");

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]");

  static CsvHeader of(List<String> cells, List<String> wanted) {
    List<String> headings = cells.stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    List<String> columns =
        new ArrayList<>(headings.stream().map(each -> wanted.contains(each) ? each : "").toList());
    List<String> names = headings.stream().map(CsvHeader::name).toList();
    for (String column : wanted.stream().filter(each -> !headings.contains(each)).toList()) {
      for (String other :
          (column + " " + OTHER_NAMES.getOrDefault(column, "")).strip().split(" ", -1)) {
        for (int i = 0; i < names.size(); i++) {
          if (names.get(i).equals(other)
              && (NUMERIC.contains(column) || !columns.contains(column))) {
            columns.set(i, column);
          }
        }
      }
    }
    return new CsvHeader(List.copyOf(cells), List.copyOf(columns));
  }

  long recognised() {
    return columns.stream().filter(column -> !column.isEmpty()).count();
  }

  /** Whether the file calls the column what we do. */
  boolean hasExactly(String column) {
    return headings.stream().anyMatch(column::equalsIgnoreCase);
  }

  /** As in "Min (s)"; empty if there is none. */
  String unit(String column) {
    Matcher parts =
        WITH_UNIT.matcher(columns.contains(column) ? headings.get(columns.indexOf(column)) : "");
    return parts.matches() ? requireNonNullElse(parts.group(2), parts.group(3)) : "";
  }

  /**
   * Whether a column is ignored, and is not known to hold something else than a value to restore.
   */
  boolean mayHoldValue(int index) {
    return columns.get(index).isEmpty()
        && index > columns.indexOf("code")
        && of(List.of(headings.get(index)), List.of("address", "decimals", "min", "max", "default"))
                .recognised()
            == 0;
  }

  List<String> ignored() {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.get(i).isEmpty() && !headings.get(i).isEmpty())
        .mapToObj(headings::get)
        .toList();
  }

  /**
   * A user's own columns are left alone, but a misspelt one of ours would be lost without a word.
   */
  void check(FileLine place, List<String> wanted, Findings findings) {
    for (String column : wanted) {
      if (Collections.frequency(columns, column) > 1) {
        findings.fault(
            place.error(
                "the column %s is there twice".formatted(FileLine.quote(column)),
                "Keep one of them"));
      }
    }
    for (String heading : ignored()) {
      Spelling.closest(heading, wanted)
          .filter(column -> !columns.contains(column) && heading.length() <= column.length() + 2)
          .ifPresent(
              meant ->
                  findings.fault(
                      place.error(
                          "there is no column " + FileLine.quote(heading.toLowerCase(Locale.ROOT)),
                          "It is probably meant to be '" + meant + "'")));
    }
  }

  private static String name(String heading) {
    Matcher parts = WITH_UNIT.matcher(heading);
    return (parts.matches() ? parts.group(1) : heading)
        .transform(name -> PUNCTUATION.matcher(name).replaceAll(""));
  }
}
