package drivebridge.front.web.admin;

import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Route;
import drivebridge.front.web.login.PageSession;
import drivebridge.front.web.work.Jobs;
import drivebridge.front.web.work.PageJob;
import drivebridge.gateway.model.Controller;
import java.io.IOException;
import java.util.List;

/** Reads the configuration again, for the page. It stops no motor. */
public interface Reloads {
  /**
   * How a reload has ended, or would.
   *
   * @param remarks warnings, or why nothing has changed
   */
  record Result(boolean done, List<String> changes, List<String> remarks) {}

  Result reload(Controller who, boolean dryRun);

  /** Shows what would change, and asks. */
  default Route route(Jobs jobs) {
    return Route.post(
        "/page/reload",
        Access.WHOLE_BRIDGE,
        Route.atOnce(
            request ->
                jobs.start(
                    request, "Reload the configuration", job -> run(job, request.session()))));
  }

  private void run(PageJob job, PageSession session) throws IOException {
    Controller who = session.controller();
    Result plan = reload(who, true);
    show(plan, job);
    if (plan.changes().isEmpty()) {
      return;
    } else if (!job.agrees("Put these changes in force?")) {
      throw new IOException("Nothing was changed.");
    } else if (session
        .rights()
        .filter(rights -> Access.WHOLE_BRIDGE.allows(rights, null))
        .isEmpty()) {
      throw new IOException("Nothing was changed, since you no longer have the right to reload.");
    } else if (!reload(who, true).changes().equals(plan.changes())) {
      throw new IOException(
          "The file has been changed again meanwhile, so nothing was reloaded. Look at it again.");
    }
    show(reload(who, false), job);
    job.tell("The configuration is in force.");
  }

  private static void show(Result result, PageJob job) throws IOException {
    result.changes().forEach(job::tell);
    if (!result.done()) {
      throw new IOException(String.join("\n", result.remarks()));
    }
    result.remarks().forEach(job::tell);
  }
}
