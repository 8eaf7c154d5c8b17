package drivebridge.front.web.admin;

import drivebridge.front.users.User;
import drivebridge.front.users.UserChanges;
import drivebridge.front.users.UserFile;
import drivebridge.front.users.UserLimits;
import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Lane;
import drivebridge.front.web.http.PageRequest;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.support.input.Spelling;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the command 'user' does. Each change is audited with the name of whoever has made it. */
public record UserAdmin(UserFile file, DriveRegistry drives) {
  /** An engineer gives and takes no right that they lack themselves. */
  private static final List<Role> ROLES =
      Stream.of(Role.values()).filter(Role.ENGINEER::includes).toList();

  private record Shown(String name, String role, List<String> drives, List<String> parameters) {}

  private record Listing(List<Shown> users, List<String> roles) {}

  private interface Change {
    /** Returns a sentence on what it has done. */
    String make(UserChanges users, String name) throws IOException;
  }

  public List<Route> routes() {
    var lane = new Lane("users", 1, 10);
    return List.of(
        Route.get("/page/users", Access.WHOLE_BRIDGE, lane.runs(request -> list())),
        Route.post(
            "/page/users/add",
            Access.WHOLE_BRIDGE,
            lane.runs(
                request ->
                    audited(
                        request,
                        "AddUser",
                        (users, name) -> {
                          Rights rights = rights(request);
                          users.add(name, rights, request.text("password"));
                          return "Added %s as %s.".formatted(name, rights);
                        }))),
        Route.post(
            "/page/users/rights",
            Access.WHOLE_BRIDGE,
            lane.runs(
                request ->
                    audited(
                        request,
                        "ChangeRights",
                        (users, name) -> {
                          Rights rights = rights(request);
                          users.changeRights(name, old -> rights);
                          return "%s is now %s.".formatted(name, rights);
                        }))),
        Route.post(
            "/page/users/password",
            Access.WHOLE_BRIDGE,
            lane.runs(
                request ->
                    audited(
                        request,
                        "ChangePassword",
                        (users, name) -> {
                          users.changePassword(name, request.text("password"));
                          return "Changed the password of " + name + ".";
                        }))),
        Route.post(
            "/page/users/remove",
            Access.WHOLE_BRIDGE,
            lane.runs(
                request ->
                    audited(
                        request,
                        "RemoveUser",
                        (users, name) -> {
                          users.remove(name);
                          return "Removed " + name + ".";
                        }))));
  }

  private Response list() throws IOException {
    return Response.json(
        new Listing(
            file.read().stream()
                .map(
                    user ->
                        new Shown(
                            user.name(),
                            Spelling.of(user.role()),
                            user.rights().drives(),
                            user.rights().parameters()))
                .toList(),
            ROLES.stream().map(Spelling::of).toList()));
  }

  private Rights rights(PageRequest request) throws IOException {
    return new UserLimits(
            unlessEmpty(request.texts("drives")), unlessEmpty(request.texts("parameters")))
        .applyTo(
            Rights.of(request.choice("role", ROLES)),
            drives.all().stream().map(ServedDrive::settings).toList());
  }

  private static @Nullable List<String> unlessEmpty(@Nullable List<String> limit) {
    return limit == null || limit.isEmpty() ? null : limit;
  }

  private Response audited(PageRequest request, String action, Change change) throws IOException {
    if (User.find(file.read(), request.text("name"))
        .filter(user -> !ROLES.contains(user.role()))
        .isPresent()) {
      throw new IOException("That user is a security-admin, whom only the command 'user' changes.");
    }
    String done = change.make(new UserChanges(file), request.text("name"));
    request.session().audit(AuditKind.USER, "", action, Status.GOOD, request.text("name"));
    return Response.text(200, done);
  }
}
