package drivebridge.front.opcua.session;

import drivebridge.front.opcua.connection.Connections;
import drivebridge.front.opcua.settings.OpcUaSettings;
import drivebridge.front.users.User;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.support.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.SessionListener;
import org.eclipse.milo.opcua.sdk.server.nodes.filters.AttributeFilterContext;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link SessionWatch} for each session. Milo reports a client that was killed only when
 * its session expires, which can take an hour, so connections are watched here.
 */
public final class Sessions implements SessionListener {
  /** How often {@link #check()} is to be called. */
  public static final long CHECK_INTERVAL_MS = 50;

  /** By authentication token. */
  private final Map<NodeId, SessionWatch> watches = new ConcurrentHashMap<>();

  private final Connections connections;
  private final OpcUaSettings settings;
  private final Logins logins;
  private final Clock clock;

  public Sessions(OpcUaSettings settings, Logins logins, Connections connections, Clock clock) {
    this.connections = connections;
    this.settings = settings;
    this.logins = logins;
    this.clock = clock;
  }

  public static boolean isOpen(Session session) {
    return session.getServer().getSessionManager().getAllSessions().contains(session);
  }

  public int controlTimeoutMs() {
    return settings.controlTimeoutMs();
  }

  /** A user who has just been removed can change nothing in the moment before the session ends. */
  public Rights rights(Session session) {
    return logins.rights(session).orElseGet(() -> Rights.of(Role.OBSERVER));
  }

  /** Whether it may command some drive. */
  public boolean mayOperate(Session session) {
    return rights(session).role().includes(Role.OPERATOR);
  }

  /** Whether the session that asks lacks the rights. The server's own reads have no session. */
  public boolean bars(AttributeFilterContext asker, Predicate<Rights> allowed) {
    return asker.getSession().filter(session -> !allowed.test(rights(session))).isPresent();
  }

  void created(Session session, NodeId token, RequestHeader header) {
    var watch = new SessionWatch(session, () -> rights(session), controlTimeoutMs(), clock);
    var unused = watch.heard(header);
    watches.put(token, watch);
    if (!isOpen(session)) {
      onSessionClosed(session);
    }
  }

  /** On whichever channel. */
  @Nullable SessionWatch named(RequestHeader header) {
    return watches.get(header.getAuthenticationToken());
  }

  /**
   * Null unless the request names a session that is on its channel. Milo then says what is wrong.
   */
  public @Nullable SessionWatch sender(ServiceRequestContext context, RequestHeader header) {
    SessionWatch watch = named(header);
    return watch != null && watch.isOn(context) ? watch : null;
  }

  /** For a Read, which can still be under way after its session has closed. */
  public Caller reader(@Nullable Session session) {
    for (SessionWatch watch : watches.values()) {
      if (watch.session().equals(session)) {
        return watch.caller();
      }
    }
    return new Caller(new Controller(User.ANONYMOUS, "a client"), Role.OBSERVER, clock.nanos());
  }

  /**
   * Of these, the one that has been without its connection for longest, and is no longer waited
   * for.
   */
  Optional<Session> longestGone(List<Session> among) {
    return watches.values().stream()
        .filter(
            watch ->
                among.contains(watch.session())
                    && connections.of(watch.session()) == null
                    && watch.graceIsOver())
        .min(Comparator.comparingLong(SessionWatch::connectedAt))
        .map(SessionWatch::session);
  }

  public boolean isEmpty() {
    return watches.isEmpty();
  }

  public void check() {
    Set<Long> open = connections.secureChannelIds();
    watches
        .values()
        .forEach(watch -> watch.check(open.contains(watch.session().getSecureChannelId())));
  }

  @Override
  public void onSessionClosed(Session session) {
    watches.forEach(
        (token, watch) -> {
          if (watch.session().equals(session)) {
            watches.remove(token);
            watch.close();
          }
        });
  }
}
