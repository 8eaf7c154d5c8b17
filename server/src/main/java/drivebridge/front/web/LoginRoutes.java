package drivebridge.front.web;

import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Lane;
import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.PageRequest;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import drivebridge.front.web.login.PageSessions;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Logging in and out. */
final class LoginRoutes {
  private final PageSessions sessions;
  private final Lane lane = new Lane("logins", 16, 16);

  /** A wrong guess keeps its thread for seconds, so each address has only one. */
  private final Set<String> guessing = ConcurrentHashMap.newKeySet();

  LoginRoutes(PageSessions sessions) {
    this.sessions = sessions;
  }

  List<Route> routes() {
    return List.of(
        Route.post("/page/login", Access.ANYONE, lane.runs(this::logIn)),
        Route.post("/page/logout", Access.USER, Route.atOnce(this::logOut)),
        // As any other POST, it keeps the session from expiring.
        Route.post("/page/active", Access.USER, Route.atOnce(request -> Response.text(200, ""))));
  }

  private Response logIn(PageRequest request) {
    String address = request.peer().address();
    if (!request.peer().confidential()) {
      throw new PageRefusal(403, "A login needs HTTPS, or a browser on the bridge's own machine.");
    } else if (!guessing.add(address)) {
      throw new PageRefusal(429, "Another login from this address is being checked. Try again.");
    }
    try {
      return sessions
          .logIn(request.text("name").strip(), request.text("password"), address)
          .map(token -> Response.text(200, token))
          .orElseGet(() -> Response.text(403, "The name or the password is wrong."));
    } finally {
      guessing.remove(address);
    }
  }

  private Response logOut(PageRequest request) {
    sessions.logOut(request.session());
    return Response.text(200, "");
  }
}
