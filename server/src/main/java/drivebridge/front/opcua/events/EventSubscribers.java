package drivebridge.front.opcua.events;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;

/**
 * The monitored items that take events. Milo's own list misses those that start disabled.
 * Thread-safe.
 */
public final class EventSubscribers {

  private final Set<EventItem> items = ConcurrentHashMap.newKeySet();

  public void add(EventItem item) {
    items.add(item);
  }

  /** Milo reports a deleted item only to the owner of its node, so they are looked for here. */
  public void forgetDeleted() {
    items.removeIf(
        item -> {
          Subscription subscription =
              item.getSession().getServer().getSubscriptions().get(item.getSubscriptionId());
          return subscription == null
              || !item.equals(subscription.getMonitoredItems().get(item.getId()));
        });
  }

  List<EventItem> items() {
    forgetDeleted();
    return List.copyOf(items);
  }
}
