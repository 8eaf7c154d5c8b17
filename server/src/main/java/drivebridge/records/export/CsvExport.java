package drivebridge.records.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.store.HistoryReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes a drive's history as CSV that a spreadsheet opens. docs/history.md gives the format. */
public final class CsvExport {
  /** {@code first} and {@code last} are the times of those rows, as the file has them. */
  public record Written(long rows, String first, String last) {}

  /** What Excel and LibreOffice open, the headings included. */
  public static final int SPREADSHEET_ROWS = 1 << 20;

  /** Without it, Excel reads the file in the computer's old code page. */
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private static final DateTimeFormatter ISO =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT);

  private CsvExport() {}

  /**
   * No view is held while {@code out} is written to. Throws a {@link StoreFailure} if the history
   * fails.
   */
  public static Written write(
      HistoryReader history, ExportRequest request, OutputStream out, DoubleConsumer progress)
      throws IOException {
    Table table =
        request.events()
            ? new EventTable(request)
            : new ValueTable(request, history.read(view -> view.paths(request.drive())));
    // Not closed: the stream is the caller's, and only a whole export may end it.
    CSVPrinter csv = printer(out, request.semicolons());
    csv.print("Time");
    csv.printRecord(table.headings());
    var written = new Written(0, "", "");
    while (!table.done()) {
      for (Table.Cells row : history.read(table::next)) {
        String time = time(Ticks.toInstant(row.time()), request.zone());
        csv.print(time);
        csv.printRecord(row.texts());
        written =
            new Written(written.rows() + 1, written.rows() == 0 ? time : written.first(), time);
      }
      csv.flush();
      progress.accept(table.progress());
    }
    return written;
  }

  /** Begins a file. {@code semicolons} is for a spreadsheet that has a decimal comma. */
  public static CSVPrinter printer(OutputStream out, boolean semicolons) throws IOException {
    var text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    text.write(BYTE_ORDER_MARK);
    return new CSVPrinter(
        text, CSVFormat.DEFAULT.builder().setDelimiter(semicolons ? ';' : ',').get());
  }

  public static String time(Instant time, ZoneId zone) {
    return ISO.format(time.atZone(zone));
  }
}
