package drivebridge.front.web.past;

import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Lane;
import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.PageRequest;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import drivebridge.records.export.CsvExport;
import drivebridge.records.export.ExportRequest;
import drivebridge.records.history.History;
import drivebridge.records.history.queries.PlotSamples;
import drivebridge.records.history.samples.Sample;
import drivebridge.records.history.samples.Ticks;
import drivebridge.records.history.store.Series;
import drivebridge.records.history.store.StoreFailure;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A drive's past values, for the page's plots and as CSV. */
public final class Trends {
  private static final int BUCKETS = 400;
  private static final long SHORTEST_STEP_MS = 100;

  /** {@code values} has a null for each time from which there is no good value. */
  private record Line(List<Double> times, List<@Nullable Double> values) {}

  private final @Nullable History history;

  // One at a time, so that browsers leave the history's readers to the historians.
  private final Lane plots = new Lane("trends", 1, 50);

  // One at a time, since each keeps a core busy.
  private final Lane downloads = new Lane("downloads", 1, 1);

  /** {@code history} is null if it is turned off. */
  public Trends(@Nullable History history) {
    this.history = history;
  }

  public List<Route> routes() {
    return List.of(
        Route.get("/page/trend", Access.ANYONE, plots.runs(this::plot)),
        Route.get("/page/export", Access.ANYONE, Route.atOnce(this::download)));
  }

  /** The query names a quantity by its label. */
  private Response plot(PageRequest request) {
    PageSpan past = PageSpan.of(request, history);
    var series = new Series(past.drive().name(), "Status." + request.query("quantity"));
    var line = new Line(new ArrayList<>(), new ArrayList<>());
    try {
      for (Sample sample :
          past.history().read(view -> PlotSamples.of(view.reader(series), past.span(), BUCKETS))) {
        line.times().add((double) sample.time() / Ticks.MILLISECOND);
        line.values().add(sample.good() ? sample.value() : null);
      }
    } catch (StoreFailure e) {
      throw new PageRefusal(503, "The history cannot be read now.");
    }
    return Response.json(line);
  }

  /**
   * The query may have {@code every} in milliseconds, {@code zone}, {@code events} and {@code
   * semicolons}.
   */
  private Response download(PageRequest request) {
    PageSpan past = PageSpan.of(request, history);
    long every = request.has("every") ? request.number("every") : 0;
    String zone = request.query("zone");
    var export =
        new ExportRequest(
            past.drive().name(),
            past.drive().family(),
            Ticks.toInstant(past.span().start()),
            Ticks.toInstant(past.span().end()),
            Duration.ofMillis(every == 0 ? 0 : Math.max(every, SHORTEST_STEP_MS)),
            request.has("events"),
            ZoneId.getAvailableZoneIds().contains(zone) ? ZoneId.of(zone) : ZoneId.systemDefault(),
            request.has("semicolons"),
            !request.hasLogin());
    var body =
        new Response.Streamed(
            downloads,
            out -> {
              var unused = CsvExport.write(past.history(), export, out, share -> {});
            });
    return new Response(
        200,
        Response.CSV,
        body,
        "%s-%s-%tF.csv"
            .formatted(
                export.drive(),
                export.events() ? "alarms" : "values",
                export.from().atZone(export.zone())));
  }
}
