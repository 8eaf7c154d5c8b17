package drivebridge.front.opcua.subscriptions;

import drivebridge.front.opcua.connection.ClientNames;
import drivebridge.front.opcua.connection.Connections;
import drivebridge.front.opcua.encoding.Structures;
import drivebridge.front.opcua.limits.HeapBudget;
import drivebridge.front.opcua.limits.Limits;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Ration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.Session;
import org.eclipse.milo.opcua.sdk.server.items.BaseMonitoredItem;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.sdk.server.subscriptions.SubscriptionManager;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.DeleteSubscriptionsRequest;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shares out subscriptions, monitored items and their queues. A session gets a part of what the
 * others have left, and a little whatever they have taken. Subscriptions whose session has ended
 * give way to those that are wanted. Thread-safe.
 */
public final class SubscriptionBudget {
  private static final Logger LOG = LoggerFactory.getLogger(SubscriptionBudget.class);

  /** What one subscription holds. */
  private static final class Account {
    final Map<UInteger, ItemCost> costs = new HashMap<>();
    final MessageParts parts;
    long items;
    long queueBytes;
    boolean linked;

    Account(MessageParts parts) {
      this.parts = parts;
    }

    void set(UInteger item, @Nullable ItemCost cost) {
      ItemCost before = cost == null ? costs.remove(item) : costs.put(item, cost);
      items += (cost == null ? 0 : cost.items()) - (before == null ? 0 : before.items());
      queueBytes +=
          (cost == null ? 0 : cost.queueBytes()) - (before == null ? 0 : before.queueBytes());
    }

    long bytes() {
      return items * ItemCost.PLAIN_ITEM + queueBytes;
    }
  }

  /** This share of each budget is kept for the sessions that come late, in equal parts. */
  private static final int RESERVE = 5;

  private final Map<Subscription, Account> accounts = new LinkedHashMap<>();
  private final Connections connections;
  private final HeapBudget budget;
  private final Clock clock;
  private final Ration shortage = Ration.oneAMinute();

  public SubscriptionBudget(HeapBudget budget, Connections connections, Clock clock) {
    this.connections = connections;
    this.budget = budget;
    this.clock = clock;
  }

  public long mostItems() {
    return Math.min(
        Limits.ITEMS,
        budget.items() / ItemCost.PLAIN_ITEM - ownItems() * Limits.SESSIONS_WITH_RESERVE);
  }

  /** Throws if the session may have no further subscription. */
  synchronized void requireSubscription(Session session) throws UaException {
    OpcUaServer server = session.getServer();
    dropAbandoned(server, () -> server.getSubscriptions().size() >= Limits.SUBSCRIPTIONS);
    if (server.getSubscriptions().size() >= Limits.SUBSCRIPTIONS
        && session.getSubscriptionManager().getSubscriptions().size() >= Limits.OWN_SUBSCRIPTIONS) {
      throw new UaException(StatusCodes.Bad_TooManySubscriptions);
    }
  }

  /**
   * Throws if a transfer would let sessions pass on what each may have when the limits are used up,
   * and take it again.
   */
  synchronized void requireTransfer(Session receiver, Set<UInteger> ids) throws UaException {
    OpcUaServer server = receiver.getServer();
    forgetDeleted(server);
    List<Subscription> then =
        server.getSubscriptions().values().stream()
            .filter(each -> ids.contains(each.getId()) || each.getSession().equals(receiver))
            .toList();
    if ((server.getSubscriptions().size() > Limits.SUBSCRIPTIONS
            && then.size() > Limits.OWN_SUBSCRIPTIONS)
        || (freeItems() < 0
            && then.stream().mapToLong(each -> account(each).items).sum() > ownItems())
        || (freeQueueBytes() < 0
            && then.stream().mapToLong(each -> account(each).queueBytes).sum() > ownQueueBytes())) {
      throw new UaException(StatusCodes.Bad_TooManySubscriptions);
    }
  }

  synchronized MessageParts parts(Subscription subscription) {
    return account(subscription).parts;
  }

  /**
   * Charges new or modified items to their subscription.
   *
   * @return by item, what it has been given. One that is missing has been refused, and is as it was
   */
  synchronized Map<UInteger, ItemCost> grant(
      Subscription subscription, Map<UInteger, ItemCost> wanted) {
    Session session = subscription.getSession();
    Account account = account(subscription);
    long wantedItems = wanted.values().stream().mapToLong(ItemCost::items).sum();
    long wantedBytes = wanted.values().stream().mapToLong(ItemCost::queueBytes).sum();
    // Only for want of room in all: a session's own bounds are no reason to take a logger's data.
    dropAbandoned(
        session.getServer(),
        () ->
            freeItems() < Math.min(wantedItems, sessionItemRoom(session))
                || freeQueueBytes() < Math.min(wantedBytes, mostQueueBytes() / 8));

    Map<UInteger, ItemCost> granted = new LinkedHashMap<>();
    long room = itemRoom(session);
    for (var item : wanted.entrySet()) {
      ItemCost before = account.costs.get(item.getKey());
      long more = (long) item.getValue().items() - (before == null ? 0 : before.items());
      if (more <= Math.max(0, room)) {
        room -= more;
        granted.put(item.getKey(), item.getValue());
        account.set(item.getKey(), item.getValue().atMost(1));
      }
    }
    int longest = longestQueue(granted.values(), queueRoom(session));
    granted.replaceAll((item, cost) -> cost.atMost(longest));
    granted.forEach(account::set);
    if (!granted.equals(wanted) && shortage.tryTake(clock.nanos())) {
      LOG.warn(
          "{} asks for more monitored items or longer queues than its share of the heap holds, and gets fewer or shorter ones.",
          ClientNames.full(session));
    }
    return granted;
  }

  /** For an item whose modification Milo has refused after all. */
  synchronized void keepsQueue(Subscription subscription, UInteger id) {
    Account account = account(subscription);
    ItemCost cost = account.costs.get(id);
    BaseMonitoredItem<?> item = subscription.getMonitoredItems().get(id);
    if (cost != null && item != null) {
      account.set(id, cost.withQueue(item.getQueueSize()));
    }
  }

  /** Notes a subscription that uses triggering. */
  synchronized void linked(Subscription subscription) {
    account(subscription).linked = true;
  }

  synchronized boolean hasLinks(Subscription subscription) {
    return account(subscription).linked;
  }

  synchronized void release(Subscription subscription, Collection<UInteger> items) {
    Account account = account(subscription);
    items.forEach(item -> account.set(item, null));
  }

  /**
   * Deletes the heaviest subscriptions, a third of all by weight. Returns whether there was one.
   */
  public synchronized boolean shed(OpcUaServer server) {
    forgetDeleted(server);
    long goal = total(any -> true, Account::bytes) / 3;
    long shed = 0;
    for (Subscription heavy :
        accounts.keySet().stream()
            .sorted(Comparator.comparingLong(each -> -account(each).bytes()))
            .toList()) {
      if (shed >= goal) {
        break;
      }
      shed += account(heavy).bytes();
      LOG.warn(
          "Deleting a subscription of {} with {} items, to free the heap.",
          ClientNames.full(heavy.getSession()),
          heavy.getMonitoredItemCount());
      delete(heavy);
    }
    return shed > 0;
  }

  private long ownItems() {
    return Math.min(
        Limits.OWN_ITEMS,
        budget.items() / ItemCost.PLAIN_ITEM / RESERVE / Limits.SESSIONS_WITH_RESERVE);
  }

  private long mostQueueBytes() {
    return budget.queues() - budget.queues() / RESERVE;
  }

  private long ownQueueBytes() {
    return budget.queues() / RESERVE / Limits.SESSIONS_WITH_RESERVE;
  }

  private long itemRoom(Session session) {
    return Math.max(
        Math.min(freeItems(), sessionItemRoom(session)),
        ownItems() - total(session::equals, account -> account.items));
  }

  private long sessionItemRoom(Session session) {
    return Math.min(Limits.ITEMS_PER_SESSION, mostItems() / 2)
        - total(session::equals, account -> account.items);
  }

  private long freeItems() {
    return mostItems() - total(any -> true, account -> account.items);
  }

  private long freeQueueBytes() {
    return mostQueueBytes() - total(any -> true, account -> account.queueBytes);
  }

  /** Only a part of what is free, so that the next request gets queues too. */
  private long queueRoom(Session session) {
    long own = total(session::equals, account -> account.queueBytes);
    return Math.max((freeQueueBytes() - own) / 4, ownQueueBytes() - own);
  }

  /** The items of one request are cut to the same length. */
  private static int longestQueue(Collection<ItemCost> costs, long room) {
    return IntStream.iterate(Limits.LONGEST_QUEUE, length -> length > 1, length -> length * 4 / 5)
        .filter(
            length ->
                costs.stream().mapToLong(cost -> cost.atMost(length).queueBytes()).sum() <= room)
        .findFirst()
        .orElse(1);
  }

  private long total(Predicate<Session> whose, ToLongFunction<Account> measure) {
    return accounts.entrySet().stream()
        .filter(entry -> whose.test(entry.getKey().getSession()))
        .map(Map.Entry::getValue)
        .mapToLong(measure)
        .sum();
  }

  /** The oldest first, while there is need. */
  private void dropAbandoned(OpcUaServer server, BooleanSupplier need) {
    forgetDeleted(server);
    if (need.getAsBoolean()) {
      Set<Session> open = Set.copyOf(server.getSessionManager().getAllSessions());
      server.getSubscriptions().values().stream()
          .filter(subscription -> !open.contains(subscription.getSession()))
          .sorted(Comparator.comparing(Subscription::getId))
          .takeWhile(any -> need.getAsBoolean())
          .forEach(this::delete);
    }
  }

  /** Milo tells nobody of a subscription that has expired. */
  public synchronized void forgetDeleted(OpcUaServer server) {
    accounts
        .keySet()
        .removeIf(subscription -> !server.getSubscriptions().containsKey(subscription.getId()));
  }

  private void delete(Subscription subscription) {
    SubscriptionManager manager = subscription.getSubscriptionManager();
    if (manager.getPublishQueue().isNotEmpty()) {
      manager.sendStatusChangeNotification(
          subscription, new StatusCode(StatusCodes.Bad_OutOfMemory));
    }
    if (manager.getSubscription(subscription.getId()) == null) {
      manager.addSubscription(subscription);
    }
    var unused =
        manager.deleteSubscriptions(
            new DeleteSubscriptionsRequest(
                Structures.OWN_HEADER, new UInteger[] {subscription.getId()}));
    // Milo's queue of late subscriptions may go on holding it.
    subscription.getMonitoredItems().clear();
    Stream.of(subscription.getAvailableSequenceNumbers()).forEach(subscription::acknowledge);
    accounts.remove(subscription);
  }

  private Account account(Subscription subscription) {
    return accounts.computeIfAbsent(
        subscription,
        any ->
            new Account(
                new MessageParts(() -> connections.largestResponse(subscription.getSession()))));
  }
}
