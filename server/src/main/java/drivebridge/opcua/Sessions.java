package drivebridge.opcua;

import static drivebridge.time.Clock.millis;

import drivebridge.gateway.Caller;
import drivebridge.gateway.Controller;
import drivebridge.gateway.Role;
import drivebridge.input.Text;
import drivebridge.time.Clock;
import java.net.InetAddress;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.SessionListener;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.structured.ApplicationDescription;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * Makes each session a {@link Controller}, and loses it under rule 7. Milo reports a client that
 * was killed only when its session expires, up to two minutes later, so connections are watched
 * here.
 */
final class Sessions implements SessionListener {
  /** How often {@link #check()} is to be called. */
  static final long CHECK_INTERVAL_MS = 50;

  private static final long CONNECTION_GRACE = millis(2000);

  private final Map<Session, Watch> watches = new ConcurrentHashMap<>();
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

  int controlTimeoutMs() {
    return settings.controlTimeoutMs();
  }

  /** Notes the connection over which a session is being activated. */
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

  Caller caller(Session session) {
    Watch watch = watches.computeIfAbsent(session, Watch::new);
    // A request can still be under way after its session has closed.
    if (!isOpen(session)) {
      onSessionClosed(session);
    }
    return new Caller(watch.check(), role(session), Request.current().arrivedAt);
  }

  void check() {
    watches.values().forEach(Watch::check);
  }

  @Override
  public void onSessionClosed(Session session) {
    Watch watch = watches.remove(session);
    if (watch != null) {
      watch.close();
    }
  }

  private final class Watch {
    private final Session session;
    private Controller controller;
    private @Nullable DateTime lastContact;
    private long heardAt = clock.nanos();
    private long connectedAt = clock.nanos();
    private boolean closed;

    Watch(Session session) {
      this.session = session;
      controller = newController();
    }

    /** The session's controller, which is a lost one for as long as the session is away. */
    synchronized Controller check() {
      long now = clock.nanos();
      // Only whether Milo's timestamp has changed counts, so the calendar may jump.
      if (!Objects.equals(lastContact, session.getLastContactTime())) {
        lastContact = session.getLastContactTime();
        heardAt = now;
      }
      if (openChannels.contains(session.getSecureChannelId())) {
        connectedAt = now;
      }
      if (!controller.user().equals(Logins.user(session))) {
        controller.lose("another user has taken its session over");
      }
      if (now - connectedAt >= CONNECTION_GRACE) {
        controller.lose("its connection has been down for 2 s");
      } else if (now - heardAt >= millis(settings.controlTimeoutMs())) {
        controller.lose("it has sent nothing for " + settings.controlTimeoutMs() + " ms");
      } else if (controller.loss().isPresent() && !closed) {
        controller = newController();
      }
      controller.remainingMs(
          Math.max(0, settings.controlTimeoutMs() - Math.floor((now - heardAt) / 1e6)));
      return controller;
    }

    synchronized void close() {
      closed = true;
      controller.lose("its session has ended");
    }

    private Controller newController() {
      return new Controller(
          Logins.user(session), client(session.getClientDescription(), address(session)));
    }
  }
}
