package drivebridge.front.web.past;

import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.PageRequest;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.records.history.History;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import org.jspecify.annotations.Nullable;

/** The stretch of one drive's history that the page shows. */
record PageSpan(History history, DriveSettings drive, TimeSpan span) {
  private static final long LONGEST_MS = 7 * 86_400_000L;

  /** From {@code from} and {@code to} in milliseconds. */
  static PageSpan of(PageRequest request, @Nullable History history) {
    DriveSettings drive = request.drive().settings();
    if (history == null) {
      throw new PageRefusal(404, "The history is turned off.");
    }
    long from = request.number("from");
    long to = request.number("to");
    if (to <= from || to - from > LONGEST_MS) {
      throw new PageRefusal(
          400, "Give 'from' and 'to' in milliseconds since 1970, at most a week apart.");
    }
    return new PageSpan(
        history, drive, new TimeSpan(from * Ticks.MILLISECOND, to * Ticks.MILLISECOND));
  }
}
