package drivebridge.front.opcua.subscriptions;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.front.opcua.limits.HeapBudget;
import drivebridge.front.opcua.session.Sessions;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.servicesets.impl.DefaultSubscriptionServiceSet;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.CreateSubscriptionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifySubscriptionRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.ModifySubscriptionResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.TransferSubscriptionsRequest;
import org.eclipse.milo.opcua.stack.core.types.structured.TransferSubscriptionsResponse;
import org.eclipse.milo.opcua.stack.core.util.ExecutionQueue;
import org.eclipse.milo.opcua.stack.core.util.Lists;
import org.eclipse.milo.opcua.stack.transport.server.ServiceRequestContext;

/**
 * Milo's subscriptions, within their budget, and with keep-alives that come well within {@code
 * controlTimeoutMs}. A client that watches a steady value speaks only when it has had one, and must
 * not be lost for that.
 */
public final class SubscriptionService extends DefaultSubscriptionServiceSet {
  /** The first keep-alive after a notification can take twice its interval. */
  private static final int PER_TIMEOUT = 3;

  /** What Milo takes a count of 0 for. */
  private static final int DEFAULT_COUNT = 3;

  private record Intervals(double interval, UInteger lifetime, UInteger keepAlive) {}

  private final OpcUaServer server;
  private final Sessions sessions;

  private final SubscriptionBudget budget;
  private final UnacknowledgedMessages unacknowledged;
  private final PublishOrder order;

  /** A response is made under its subscription's lock, where no other's may be taken. */
  private final Executor inTurn;

  public SubscriptionService(
      OpcUaServer server, Sessions sessions, SubscriptionBudget budget, HeapBudget heap) {
    super(server);
    this.budget = budget;
    order = new PublishOrder(server);
    unacknowledged = new UnacknowledgedMessages(server, heap);
    inTurn = new ExecutionQueue(server.getExecutorService())::submit;
    this.server = server;
    this.sessions = sessions;
  }

  @Override
  public CreateSubscriptionResponse onCreateSubscription(
      ServiceRequestContext context, CreateSubscriptionRequest asked) throws UaException {
    Session session = server.getSessionManager().getSession(context, asked.getRequestHeader());
    budget.requireSubscription(session);
    Intervals revised =
        revise(
            session,
            new Intervals(
                asked.getRequestedPublishingInterval(),
                asked.getRequestedLifetimeCount(),
                asked.getRequestedMaxKeepAliveCount()));
    return super.onCreateSubscription(
        context,
        new CreateSubscriptionRequest(
            asked.getRequestHeader(),
            revised.interval(),
            revised.lifetime(),
            revised.keepAlive(),
            asked.getMaxNotificationsPerPublish(),
            asked.getPublishingEnabled(),
            asked.getPriority()));
  }

  @Override
  public ModifySubscriptionResponse onModifySubscription(
      ServiceRequestContext context, ModifySubscriptionRequest asked) throws UaException {
    Intervals revised =
        revise(
            server.getSessionManager().getSession(context, asked.getRequestHeader()),
            new Intervals(
                asked.getRequestedPublishingInterval(),
                asked.getRequestedLifetimeCount(),
                asked.getRequestedMaxKeepAliveCount()));
    return super.onModifySubscription(
        context,
        new ModifySubscriptionRequest(
            asked.getRequestHeader(),
            asked.getSubscriptionId(),
            revised.interval(),
            revised.lifetime(),
            revised.keepAlive(),
            asked.getMaxNotificationsPerPublish(),
            asked.getPriority()));
  }

  @Override
  public TransferSubscriptionsResponse onTransferSubscriptions(
      ServiceRequestContext context, TransferSubscriptionsRequest request) throws UaException {
    budget.requireTransfer(
        server.getSessionManager().getSession(context, request.getRequestHeader()),
        Set.copyOf(Lists.ofNullable(request.getSubscriptionIds())));
    return super.onTransferSubscriptions(context, request);
  }

  @Override
  public CompletableFuture<PublishResponse> onPublish(
      ServiceRequestContext context, PublishRequest request) {
    Lists.ofNullable(request.getSubscriptionAcknowledgements()).forEach(order::acknowledged);
    CompletableFuture<PublishResponse> response = super.onPublish(context, request);
    var unused = response.thenAcceptAsync(unacknowledged::sent, inTurn);
    return response.thenCompose(order::inTurn);
  }

  private Intervals revise(Session session, Intervals asked) {
    double least = server.getConfig().getLimits().getMinPublishingInterval();
    double longest =
        Math.min(sessions.controlTimeoutMs(), session.getSessionTimeout()) / PER_TIMEOUT;
    double wanted = Double.isFinite(asked.interval()) ? Math.max(least, asked.interval()) : least;
    // A logger that cannot start a motor may publish as seldom as it likes.
    double interval = sessions.mayOperate(session) ? Math.min(wanted, longest) : wanted;
    long count = asked.keepAlive().longValue() == 0 ? DEFAULT_COUNT : asked.keepAlive().longValue();
    // The subscription is to outlive its client's absence for as long as was asked.
    double lifetime = Math.max(asked.lifetime().doubleValue(), 3.0 * count) * wanted / interval;
    return new Intervals(
        interval,
        uint((long) Math.min(lifetime, UInteger.MAX_VALUE)),
        uint(Math.max(1, Math.min(count, (long) (longest / interval)))));
  }
}
