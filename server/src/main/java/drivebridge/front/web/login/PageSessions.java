package drivebridge.front.web.login;

import drivebridge.front.users.Accounts;
import drivebridge.front.users.User;
import drivebridge.gateway.model.AuditKind;
import drivebridge.gateway.model.AuditValues;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.DriveAction;
import drivebridge.gateway.model.Status;
import drivebridge.support.time.Clock;
import java.security.SecureRandom;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * The sessions, by their tokens. A browser sends its token in a header and not in a cookie, so no
 * other site, and no other port of this machine, is ever sent it. Thread-safe.
 */
public final class PageSessions {
  private static final int MOST_OF_A_USER = 20;

  private final Map<String, PageSession> sessions = new ConcurrentHashMap<>();
  private final SecureRandom random = new SecureRandom();
  private final Accounts accounts;
  private final Consumer<DriveAction> trail;
  private final Clock clock;

  public PageSessions(Accounts accounts, Consumer<DriveAction> trail, Clock clock) {
    this.accounts = accounts;
    this.trail = trail;
    this.clock = clock;
  }

  /** Blocks, and returns the new session's token. */
  public Optional<String> logIn(String name, String password, String address) {
    String client = "the page at " + address;
    Optional<User> user = accounts.logIn(name, password, address);
    trail.accept(
        new DriveAction(
            clock.now(),
            AuditKind.LOGIN,
            "",
            "LogIn",
            new Controller(accounts.auditedName(name), client),
            user.isPresent() ? Status.GOOD : Status.ACCESS_DENIED,
            AuditValues.NONE));
    return user.map(known -> add(new PageSession(known, client, accounts, trail, clock)));
  }

  /** Nothing if it has ended. */
  public Optional<PageSession> find(String token) {
    return Optional.ofNullable(sessions.get(token)).filter(session -> session.rights().isPresent());
  }

  public void logOut(PageSession session) {
    session.end();
  }

  public boolean hasUsers() {
    return !accounts.isEmpty();
  }

  private synchronized String add(PageSession session) {
    sessions.values().stream()
        .filter(other -> other.controller().user().equals(session.controller().user()))
        .sorted(Comparator.comparingLong(PageSession::usedAt).reversed())
        .skip(MOST_OF_A_USER - 1)
        .forEach(PageSession::end);
    sessions.values().removeIf(other -> other.rights().isEmpty());
    byte[] secret = new byte[32];
    random.nextBytes(secret);
    String token = HexFormat.of().formatHex(secret);
    sessions.put(token, session);
    return token;
  }
}
