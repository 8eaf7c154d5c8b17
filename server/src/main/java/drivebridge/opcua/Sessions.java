package drivebridge.opcua;

import drivebridge.gateway.Caller;
import drivebridge.gateway.Controller;
import drivebridge.gateway.Role;
import drivebridge.input.Text;
import drivebridge.time.Clock;
import drivebridge.users.User;
import java.net.InetAddress;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.SessionListener;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link SessionWatch} for each session. Milo reports a client that was killed only when
 * its session expires, up to two minutes later, so connections are watched here.
 */
final class Sessions implements SessionListener {
  /** How often {@link #check()} is to be called. */
  static final long CHECK_INTERVAL_MS = 50;

  /** By authentication token. */
  private final Map<NodeId, SessionWatch> watches = new ConcurrentHashMap<>();

  private final Set<Long> openChannels = ConcurrentHashMap.newKeySet();
  private final OpcUaSettings settings;
  private final Logins logins;
  private final Clock clock;

  Sessions(OpcUaSettings settings, Logins logins, Clock clock) {
    this.settings = settings;
    this.logins = logins;
    this.clock = clock;
  }

  static String address(Session session) {
    InetAddress address = session.getClientAddress();
    return address == null ? "an unknown address" : address.getHostAddress();
  }

  static String client(@Nullable ApplicationDescription application, String address) {
    String name =
        application == null || application.getApplicationName() == null
            ? ""
            : Text.printable(application.getApplicationName().text());
    return (name.isEmpty() ? "a client" : name) + " at " + address;
  }

  static boolean isOpen(Session session) {
    return session.getServer().getSessionManager().getAllSessions().contains(session);
  }

  static boolean isOn(Session session, ServiceRequestContext context) {
    return session.getSecureChannelId() == context.getSecureChannel().getChannelId();
  }

  int controlTimeoutMs() {
    return settings.controlTimeoutMs();
  }

  /** Notes the connection over which a session is being created or activated. */
  void connected(ServiceRequestContext context) {
    long channel = context.getSecureChannel().getChannelId();
    if (openChannels.add(channel)) {
      var unused =
          context.getChannel().closeFuture().addListener(closed -> openChannels.remove(channel));
    }
  }

  /** A user who has just been removed can change nothing in the moment before the session ends. */
  Role role(Session session) {
    return logins.role(session).orElse(Role.OBSERVER);
  }

  void created(Session session, NodeId token, RequestHeader header) {
    var watch = new SessionWatch(session, () -> role(session), controlTimeoutMs(), clock);
    var unused = watch.heard(header);
    watches.put(token, watch);
    if (!isOpen(session)) {
      onSessionClosed(session);
    }
  }

  /**
   * Null unless the request names a session that is on its channel. Milo then says what is wrong.
   */
  @Nullable SessionWatch sender(ServiceRequestContext context, RequestHeader header) {
    SessionWatch watch = watches.get(header.getAuthenticationToken());
    return watch != null && isOn(watch.session(), context) ? watch : null;
  }

  /** For a Read, which can still be under way after its session has closed. */
  Caller reader(@Nullable Session session) {
    return watches.values().stream()
        .filter(watch -> watch.session().equals(session))
        .findAny()
        .map(SessionWatch::caller)
        .orElseGet(
            () ->
                new Caller(
                    new Controller(User.ANONYMOUS, "a client"), Role.OBSERVER, clock.nanos()));
  }

  void check() {
    watches
        .values()
        .forEach(watch -> watch.check(openChannels.contains(watch.session().getSecureChannelId())));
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
