package drivebridge.front.web;

import static java.util.stream.Collectors.joining;

import drivebridge.front.opcua.pki.TrustStore;
import drivebridge.front.users.UserFile;
import drivebridge.front.web.admin.ClientAdmin;
import drivebridge.front.web.admin.UserAdmin;
import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Lane;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import drivebridge.front.web.live.PageSources;
import drivebridge.front.web.login.PageSessions;
import drivebridge.front.web.past.Events;
import drivebridge.front.web.past.Trends;
import drivebridge.front.web.work.Commands;
import drivebridge.front.web.work.DriveJobs;
import drivebridge.front.web.work.Jobs;
import drivebridge.front.web.work.ParameterList;
import drivebridge.gateway.snapshot.LinkStatus;
import drivebridge.support.time.Clock;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What each path answers. Those under /page/ are the page's own, and may change with it. */
final class Routes {
  private final PageSources sources;

  // Made on first use, since most bridges are never asked.
  private @Nullable Metrics metrics;

  Routes(PageSources sources) {
    this.sources = sources;
  }

  List<Route> all(Administration admin, PageSessions sessions, Jobs jobs, Clock clock) {
    Path data = admin.opcua().data();
    return Stream.of(
            List.of(
                Route.get("/healthz", Access.ANYONE, Route.atOnce(request -> health())),
                Route.get(
                    "/metrics",
                    Access.ANYONE,
                    new Lane("metrics", 1, 20).runs(request -> metrics().scrape())),
                admin.reloads().route(jobs)),
            PageFiles.routes(),
            new LoginRoutes(sessions).routes(),
            new Trends(sources.history()).routes(),
            new Events(data, admin.trail()).routes(),
            new Commands(sources.alarms()).routes(),
            new ParameterList(sources.parameters()).routes(),
            new DriveJobs(jobs, sources.parameters(), clock).routes(),
            jobs.routes(),
            new UserAdmin(new UserFile(data), sources.drives()).routes(),
            new ClientAdmin(new TrustStore(admin.opcua().certs())).routes())
        .flatMap(List::stream)
        .toList();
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
