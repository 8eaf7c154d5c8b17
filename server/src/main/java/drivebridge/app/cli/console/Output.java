package drivebridge.app.cli.console;

import drivebridge.records.export.CsvExport;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.FileInUse;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;
import picocli.CommandLine.Option;

/** How commands write times, lines and files. */
public final class Output {
  private static final DateTimeFormatter LOCAL =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT);

  @Option(names = "--semicolons", description = "For a spreadsheet that has a decimal comma.")
  private boolean semicolons;

  public static String local(Instant time) {
    return LOCAL.format(time.atZone(ZoneId.systemDefault()));
  }

  /** Stored text may come from a client, so it must not steer the terminal. */
  public static void print(PrintWriter out, String line) {
    out.print(UserText.oneLine(line.stripTrailing()) + System.lineSeparator());
  }

  public static String padded(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()) + 2);
  }

  /** A cell is a time, a number, or text. */
  public void writeCsv(Path file, List<String> headings, Stream<List<?>> rows) throws IOException {
    OutputFile.requireReplaceable(file, ".csv");
    try {
      var unused =
          AtomicFile.stream(
              file,
              out -> {
                CSVPrinter csv = CsvExport.printer(out, semicolons);
                csv.printRecord(headings.stream().map(UserText::asCell).toList());
                for (Iterator<List<?>> each = rows.iterator(); each.hasNext(); ) {
                  csv.printRecord(each.next().stream().map(this::cell).toList());
                }
                csv.flush();
                return file;
              });
    } catch (IOException e) {
      throw FileInUse.orOther(file, e, "Make room, or name another file.");
    }
  }

  private String cell(Object value) {
    if (value instanceof Instant time) {
      return CsvExport.time(time, ZoneId.systemDefault());
    } else if (value instanceof Number) {
      return value.toString().replace('.', semicolons ? ',' : '.');
    }
    return UserText.asCell(value.toString());
  }
}
