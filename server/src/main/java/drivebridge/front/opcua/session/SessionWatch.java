package drivebridge.front.opcua.session;

import static drivebridge.support.time.Clock.millis;

import drivebridge.front.opcua.audit.AuditOrigin;
import drivebridge.front.opcua.connection.ClientNames;
import drivebridge.gateway.Admission;
import drivebridge.gateway.model.Caller;
import drivebridge.gateway.model.Controller;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.gateway.model.SendTime;
import drivebridge.support.time.Clock;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.subscriptions.PublishQueue;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.structured.RequestHeader;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/** One session as a sender of requests and as a {@link Controller}, which it loses under rule 7. */
public final class SessionWatch {
  private static final long CONNECTION_GRACE = millis(2000);

  /** Of the time-out: longer than a client with a revised keep-alive is silent. */
  private static final double QUIET_SHARE = 0.7;

  /** How a Write or a Call has come. {@code onlyStops}: its connection holds too much already. */
  public record Arrival(SendTime sent, boolean onlyStops) {}

  /** A request that its client is still waiting for. */
  private record OpenRequest(ServiceRequestContext context, RequestHeader header, long givesUpAt) {}

  private final Session session;
  private final Supplier<Rights> rights;
  private final int controlTimeoutMs;
  private final Clock clock;
  private final Admission admission;
  private final IdentityHashMap<Future<?>, OpenRequest> open = new IdentityHashMap<>();

  /** Null until the session has asked something of a drive. */
  private @Nullable Controller controller;

  /** The rights under which the controller last stood. */
  private Rights held = Rights.of(Role.OBSERVER);

  private long heardAt;
  private long connectedAt;
  private long promptedAt = Long.MIN_VALUE;
  private boolean closed;

  SessionWatch(Session session, Supplier<Rights> rights, int controlTimeoutMs, Clock clock) {
    this.session = session;
    this.rights = rights;
    this.controlTimeoutMs = controlTimeoutMs;
    this.clock = clock;
    admission = new Admission(clock);
    heardAt = clock.nanos();
    connectedAt = heardAt;
  }

  public Session session() {
    return session;
  }

  boolean isOn(ServiceRequestContext context) {
    return session.getSecureChannelId() == context.getSecureChannel().getChannelId();
  }

  /** Notes a request as it arrives, and says when it was sent. */
  public SendTime heard(RequestHeader header) {
    contact();
    DateTime stamp = header.getTimestamp();
    return admission.arrived(
        stamp.isNull() ? null : stamp.getJavaInstant(), header.getTimeoutHint().longValue());
  }

  synchronized boolean graceIsOver() {
    return clock.nanos() - connectedAt >= CONNECTION_GRACE;
  }

  long connectedAt() {
    return connectedAt;
  }

  synchronized void contact() {
    heardAt = clock.nanos();
    connectedAt = heardAt;
  }

  /** A client that waits for an answer is not silent, until its own time-out has passed. */
  public void waitsFor(
      ServiceRequestContext context, RequestHeader header, CompletableFuture<?> response) {
    long timeoutMs = header.getTimeoutHint().longValue();
    synchronized (this) {
      open.put(
          response,
          new OpenRequest(
              context, header, timeoutMs == 0 ? Clock.NEVER : clock.nanos() + millis(timeoutMs)));
    }
    var unused = response.whenComplete((result, failure) -> answered(response));
  }

  /** Admits a request's operations, and gives their results once all are there. */
  public <T> CompletableFuture<List<T>> admit(
      Arrival arrival, List<Function<Caller, CompletableFuture<T>>> operations) {
    Caller sender = caller();
    List<CompletableFuture<T>> results =
        admission.admit(
            sender.controller(), sender.rights(), arrival.sent(), operations, arrival.onlyStops());
    return CompletableFuture.allOf(results.toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> results.stream().map(CompletableFuture::join).toList());
  }

  /** For an operation that has no place in an order, such as a Read. */
  synchronized Caller caller() {
    Controller who = controller();
    return new Caller(who, held, clock.nanos());
  }

  /** To be called often. {@code connected}: whether the session's channel is open. */
  void check(boolean connected) {
    OpenRequest waiting;
    boolean quiet;
    synchronized (this) {
      long now = clock.nanos();
      waiting =
          open.values().stream()
              .filter(request -> now < request.givesUpAt() && isOn(request.context()))
              .findAny()
              .orElse(null);
      connectedAt = connected ? now : connectedAt;
      heardAt = connected && waiting != null ? now : heardAt;
      quiet =
          controller != null
              && promptedAt < heardAt
              && now - heardAt > QUIET_SHARE * millis(controlTimeoutMs);
      promptedAt = quiet ? now : promptedAt;
      if (controller != null) {
        var unused = controller();
      }
    }
    if (connected && waiting != null && session.getIdentity() != null) {
      keepFromExpiring(waiting);
    }
    if (quiet && rights.get().role().includes(Role.OPERATOR)) {
      promptPublish();
    }
  }

  /**
   * A subscription that was made for an observer, or for another session, may be silent for too
   * long. A client whose Publish has timed out sends the next.
   */
  private void promptPublish() {
    PublishQueue.PendingPublish publish = session.getSubscriptionManager().getPublishQueue().poll();
    if (publish != null) {
      publish.responseFuture.completeExceptionally(new UaException(StatusCodes.Bad_Timeout));
    }
  }

  synchronized void close() {
    closed = true;
    if (controller != null) {
      var unused = controller();
    }
  }

  private synchronized void answered(Future<?> response) {
    open.remove(response);
  }

  /** Milo counts a session's time-out from the last time that it looked the session up. */
  private void keepFromExpiring(OpenRequest request) {
    try {
      session.getServer().getSessionManager().getSession(request.context(), request.header());
    } catch (UaException e) {
      // It has just closed, or moved to another channel.
    }
  }

  /** The session's controller, which is a lost one for as long as the session is away. */
  private synchronized Controller controller() {
    long now = clock.nanos();
    String user = ClientNames.user(session);
    if (controller != null && !controller.user().equals(user)) {
      if (rights.get().role().includes(Role.OPERATOR)) {
        controller = controller.passTo(user);
      } else {
        controller.lose("its session has passed to a user who may not operate");
      }
    }
    Rights present = rights.get();
    // A motor must not run on for a client that can no longer stop it.
    if (controller != null && !present.hasDrivesOf(held)) {
      controller.lose("a drive has been taken from its user");
    }
    held = present;
    String absence = absence(now);
    if (controller == null || (absence == null && controller.loss().isPresent())) {
      controller =
          new Controller(user, ClientNames.client(session)).from(AuditOrigin.of(session, null));
    }
    if (absence != null) {
      controller.lose(absence);
    }
    controller.remainingMs(Math.max(0, controlTimeoutMs - Math.floor((now - heardAt) / 1e6)));
    return controller;
  }

  private @Nullable String absence(long now) {
    if (closed) {
      return "its session has ended";
    } else if (graceIsOver()) {
      return "its connection has been down for 2 s";
    }
    return now - heardAt >= millis(controlTimeoutMs)
        ? "it has sent nothing for " + controlTimeoutMs + " ms (opcua.controlTimeoutMs)"
        : null;
  }
}
