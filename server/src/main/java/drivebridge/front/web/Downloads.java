package drivebridge.front.web;

import drivebridge.gateway.ServedDrive;
import drivebridge.records.export.CsvExport;
import drivebridge.records.export.ExportRequest;
import drivebridge.records.history.History;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.samples.TimeSpan;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** The span that the page shows, as CSV. */
final class Downloads {
  private static final long SHORTEST_STEP_MS = 100;

  // One at a time, since each keeps a core busy.
  private final Semaphore turn = new Semaphore(1, true);

  /**
   * The query may have {@code every} in milliseconds, {@code zone}, {@code events} and {@code
   * semicolons}.
   */
  Response answer(History history, TimeSpan span, ServedDrive drive, Map<String, String> query) {
    if (turn.hasQueuedThreads()) {
      return Response.text(503, "Other downloads are under way. Try again when they have ended.");
    }
    long every = PageSpan.number(query.get("every"));
    var request =
        new ExportRequest(
            drive.settings().name(),
            drive.settings().family(),
            Ticks.toInstant(span.start()),
            Ticks.toInstant(span.end()),
            Duration.ofMillis(every <= 0 ? 0 : Math.max(every, SHORTEST_STEP_MS)),
            query.containsKey("events"),
            ZoneId.getAvailableZoneIds().contains(query.getOrDefault("zone", ""))
                ? ZoneId.of(query.get("zone"))
                : ZoneId.systemDefault(),
            query.containsKey("semicolons"));
    String kind = request.events() ? "alarms" : "values";
    String name =
        "%s-%s-%tF.csv".formatted(request.drive(), kind, request.from().atZone(request.zone()));
    return new Response(
        200, "text/csv; charset=utf-8", 0, out -> write(history, request, out), name);
  }

  private void write(History from, ExportRequest request, OutputStream out) throws IOException {
    try {
      // The wait shows as progress, since it is not the browser that stalls.
      while (!turn.tryAcquire(1, TimeUnit.SECONDS)) {
        out.flush();
      }
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
    try {
      var unused = CsvExport.write(from, request, out, share -> {});
    } finally {
      turn.release();
    }
  }
}
