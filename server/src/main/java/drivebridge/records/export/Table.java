package drivebridge.records.export;

import drivebridge.records.history.store.HistoryView;
import java.util.List;

/** The rows of an export after their times, a page at a time. */
interface Table {
  /** {@code time} is in ticks. */
  record Cells(long time, List<String> texts) {}

  List<String> headings();

  List<Cells> next(HistoryView view);

  boolean done();

  /** From 0 to 1. */
  double progress();
}
