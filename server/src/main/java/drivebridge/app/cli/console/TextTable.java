package drivebridge.app.cli.console;

import static java.util.stream.Collectors.joining;

import drivebridge.support.input.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Rows of text under their headings, for a terminal or a spreadsheet. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... headings) {
    add(headings);
  }

  public void add(String... cells) {
    rows.add(List.of(cells));
  }

  /** Leaves out the columns that have nothing under their heading. */
  public void print(PrintWriter out) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(
                column ->
                    rows.stream().skip(1).allMatch(row -> row.get(column).isEmpty())
                        ? 0
                        : rows.stream()
                            .mapToInt(row -> row.get(column).length())
                            .max()
                            .orElseThrow())
            .toArray();
    for (List<String> row : rows) {
      out.println(
          IntStream.range(0, widths.length)
              .filter(column -> widths[column] > 0)
              .mapToObj(
                  column ->
                      ("%-" + widths[column] + "s").formatted(UserText.printable(row.get(column))))
              .collect(joining("  "))
              .stripTrailing());
    }
  }

  public void write(Path file, Output output) throws IOException {
    output.writeCsv(file, rows.get(0), rows.stream().skip(1).map(row -> row));
  }
}
