package drivebridge.front.web;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.history.History;
import drivebridge.records.history.samples.TimeSpan;
import drivebridge.support.notice.Notice;
import drivebridge.support.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What each path answers. Those under /page/ are the page's own, and may change with it. */
final class Routes {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> FILES =
      Map.of(
          "/", "index.html",
          "/page/style.css", "style.css",
          "/page/app.js", "app.js",
          "/page/dom.js", "dom.js",
          "/page/drive.js", "drive.js",
          "/page/trends.js", "trends.js",
          "/page/uplot.js", UPLOT + "uPlot.iife.min.js",
          "/page/uplot.css", UPLOT + "uPlot.min.css");
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

  private final PageSources sources;
  private final Trends trends = new Trends();
  private final Downloads downloads = new Downloads();
  private final Clock clock;

  // Made on first use, since most bridges are never asked.
  private @Nullable Metrics metrics;

  Routes(PageSources sources, Clock clock) {
    this.sources = sources;
    this.clock = clock;
  }

  Response answer(String path, Map<String, String> query) {
    String file = FILES.get(path);
    if (file != null) {
      return Response.resource(
          file, requireNonNull(TYPES.get(file.substring(file.lastIndexOf('.') + 1))));
    }
    ServedDrive drive = sources.drives().named(query.getOrDefault("drive", "")).orElse(null);
    return switch (path) {
      case "/healthz" -> health();
      case "/metrics" -> metrics().scrape();
      case "/page/status" -> Response.json(everything(drive, query.containsKey("polls")));
      case "/page/trend", "/page/export" -> past(path, drive, query);
      default -> Response.text(404, "There is no such page. There are /, /metrics and /healthz.");
    };
  }

  private Everything everything(@Nullable ServedDrive drive, boolean polls) {
    var history = Optional.ofNullable(sources.history());
    Alarms alarms = sources.alarms();
    return new Everything(
        clock.now().toEpochMilli(),
        history.isPresent(),
        history.map(History::pausedBecause).orElse(null),
        history.map(History::oldest).map(Instant::toEpochMilli).orElse(null),
        sources.notices().get().stream().map(Notice::text).toList(),
        FeedView.of(sources.feed()),
        sources.drives().all().stream().map(each -> DriveViews.summary(each, alarms)).toList(),
        drive == null
            ? null
            : DriveViews.detail(drive, alarms, sources.counters().of(drive), polls));
  }

  private record Everything(
      long time,
      boolean history,
      @Nullable String historyPaused,
      @Nullable Long historyFrom,
      List<String> notices,
      @Nullable FeedView feed,
      List<DriveViews.Summary> drives,
      DriveViews.@Nullable Detail detail) {}

  private Response past(String path, @Nullable ServedDrive drive, Map<String, String> query) {
    History history = sources.history();
    TimeSpan span = PageSpan.of(query);
    if (drive == null || history == null) {
      return Response.text(
          404, drive == null ? "There is no such drive." : "The history is turned off.");
    } else if (span == null) {
      return Response.text(
          400, "Give 'from' and 'to' in milliseconds since 1970, at most a week apart.");
    }
    return path.endsWith("trend")
        ? trends.answer(history, span, drive, query)
        : downloads.answer(history, span, drive, query);
  }

  private Response health() {
    String stuck =
        sources.drives().all().stream()
            .filter(drive -> drive.snapshot().link().state() == LinkStatus.State.HUNG)
            .map(drive -> drive.line().name())
            .distinct()
            .collect(joining(", "));
    return stuck.isEmpty()
        ? Response.text(200, "ok")
        : Response.text(503, "These lines have stopped cycling: " + stuck);
  }

  private synchronized Metrics metrics() {
    if (metrics == null) {
      metrics = new Metrics(sources);
    }
    return metrics;
  }
}
