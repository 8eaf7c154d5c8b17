package drivebridge.front.web.login;

import drivebridge.front.users.Accounts;
import drivebridge.front.users.User;
import drivebridge.gateway.Admission;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveAction;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.Status;
import drivebridge.support.input.UserText;
import drivebridge.support.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One login, as a sender of requests. It never starts a motor, so no motor depends on it.
 * Thread-safe.
 */
public final class PageSession {
  public static final Duration IDLE = Duration.ofMinutes(30);
  public static final Duration LONGEST = Duration.ofHours(12);

  private final User user;
  private final Controller controller;
  private final Admission admission;
  private final Accounts accounts;
  private final Consumer<DriveAction> trail;
  private final Clock clock;
  private final long since;
  private volatile long usedAt;
  private volatile boolean ended;

  PageSession(
      User user, String client, Accounts accounts, Consumer<DriveAction> trail, Clock clock) {
    this.user = user;
    this.accounts = accounts;
    this.trail = trail;
    this.clock = clock;
    controller = new Controller(user.name(), client);
    admission = new Admission(clock);
    since = clock.nanos();
    usedAt = since;
  }

  public Controller controller() {
    return controller;
  }

  /** As they are now. There are none once it has expired, or its user or password has gone. */
  public Optional<Rights> rights() {
    long now = clock.nanos();
    Optional<User> present =
        accounts.find(user.name()).filter(same -> same.passwordHash().equals(user.passwordHash()));
    if (present.isEmpty() || now - usedAt >= IDLE.toNanos() || now - since >= LONGEST.toNanos()) {
      end();
    }
    return ended ? Optional.empty() : present.map(User::rights);
  }

  /** Notes that its person is there. */
  public void use() {
    if (rights().isPresent()) {
      usedAt = clock.nanos();
    }
  }

  /** Admits one operation. A session that has just ended can change nothing. */
  public <T> CompletableFuture<T> ask(Function<Caller, CompletableFuture<T>> operation) {
    use();
    Rights rights = rights().orElseGet(() -> Rights.of(Role.OBSERVER));
    return admission
        .admit(controller, rights, admission.arrived(null, 0), List.of(operation), false)
        .get(0);
  }

  /** For what the gateway does not audit itself. {@code drive} and {@code what} may be empty. */
  public void audit(AuditKind kind, String drive, String action, Status result, String what) {
    AuditValues values =
        what.isEmpty() ? AuditValues.NONE : AuditValues.of(UserText.printable(what), "");
    trail.accept(new DriveAction(clock.now(), kind, drive, action, controller, result, values));
  }

  void end() {
    ended = true;
  }

  long usedAt() {
    return usedAt;
  }
}
