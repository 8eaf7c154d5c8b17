package drivebridge.opcua;

import static drivebridge.time.Clock.millis;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import drivebridge.gateway.Caller;
import drivebridge.gateway.Controller;
import drivebridge.gateway.Role;
import drivebridge.time.Clock;
import java.net.InetAddress;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.SessionListener;
import org.eclipse.milo.opcua.sdk.server.identity.Identity;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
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

  /** The request that the current thread is serving. Milo does not pass this on to our handlers. */
  private final ThreadLocal<Long> arrival = new ThreadLocal<>();

  private final Map<Session, Watch> watches = new ConcurrentHashMap<>();
  private final Set<Long> openChannels = ConcurrentHashMap.newKeySet();
  private final OpcUaSettings settings;
  private final Clock clock;

  Sessions(OpcUaSettings settings, Clock clock) {
    this.settings = settings;
    this.clock = clock;
  }

  /** One of Milo's services. */
  interface Service<T> {
    T serve() throws UaException;
  }

  /** Notes the connection over which a session is being activated. */
  void connected(ServiceRequestContext context) {
    long channel = context.getSecureChannel().getChannelId();
    if (openChannels.add(channel)) {
      var unused =
          context.getChannel().closeFuture().addListener(closed -> openChannels.remove(channel));
    }
  }

  /** Runs a service within which {@link #caller} may be asked. */
  <T> T serve(ServiceRequestContext context, Service<T> service) throws UaException {
    arrival.set(clock.nanos() - (System.nanoTime() - context.receivedAtNanos()));
    try {
      return service.serve();
    } finally {
      arrival.remove();
    }
  }

  Role role(Session session) {
    Role anonymous = settings.anonymous();
    return session.getIdentity() instanceof Identity.AnonymousIdentity && anonymous != null
        ? anonymous
        : Role.OBSERVER;
  }

  Caller caller(Session session) {
    Watch watch = watches.computeIfAbsent(session, Watch::new);
    // A request can still be under way after its session has closed.
    if (!session.getServer().getSessionManager().getAllSessions().contains(session)) {
      onSessionClosed(session);
    }
    return new Caller(watch.check(), role(session), requireNonNull(arrival.get()));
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
      if (now - connectedAt >= CONNECTION_GRACE) {
        controller.lose("its connection has been down for 2 s");
      } else if (now - heardAt >= millis(settings.controlTimeoutMs())) {
        controller.lose("it has sent nothing for " + settings.controlTimeoutMs() + " ms");
      } else if (controller.loss().isPresent() && !closed) {
        controller = newController();
      }
      return controller;
    }

    synchronized void close() {
      closed = true;
      controller.lose("its session has ended");
    }

    private Controller newController() {
      InetAddress address = session.getClientAddress();
      LocalizedText application = session.getClientDescription().getApplicationName();
      return new Controller(
          "%s (%s at %s)"
              .formatted(
                  Text.printable(requireNonNullElse(session.getClientUserId(), "anonymous")),
                  Text.printable(application == null ? null : application.text()),
                  address == null ? "an unknown address" : address.getHostAddress()));
    }
  }
}
