package drivebridge.front.web.work;

import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.PageRequest;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import drivebridge.front.web.login.PageSession;
import drivebridge.support.time.Threads;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Each session's one job, from its start until it is closed. Thread-safe. */
public final class Jobs {
  private final Map<PageSession, PageJob> jobs = new ConcurrentHashMap<>();

  public List<Route> routes() {
    return List.of(
        Route.post("/page/job/answer", Access.USER, Route.atOnce(this::answer)),
        Route.post("/page/job/close", Access.USER, Route.atOnce(this::close)),
        Route.get("/page/job/file", Access.USER, Route.atOnce(request -> job(request).file())));
  }

  public Optional<PageJob> of(PageSession session) {
    return Optional.ofNullable(jobs.get(session));
  }

  public synchronized Response start(PageRequest request, String title, PageJob.Work work) {
    PageSession session = request.session();
    jobs.keySet().removeIf(other -> other.rights().isEmpty());
    if (of(session).filter(last -> !last.isOver()).isPresent()) {
      throw new PageRefusal(409, "Your last job has not ended. Finish it, or cancel it.");
    }
    var job = new PageJob(session, title);
    jobs.put(session, job);
    Threads.daemon("page job", () -> job.run(work)).start();
    return Response.text(202, "");
  }

  private Response answer(PageRequest request) {
    job(request).answer(request.text("step"), request.flag("yes"));
    return Response.text(200, "");
  }

  /** One that is under way is cancelled, and stays until its person has seen how it has ended. */
  private synchronized Response close(PageRequest request) {
    PageJob job = job(request);
    if (job.isOver()) {
      jobs.remove(request.session());
    }
    job.cancel();
    return Response.text(200, "");
  }

  private PageJob job(PageRequest request) {
    return of(request.session())
        .orElseThrow(() -> new PageRefusal(404, "You have no job under way."));
  }
}
