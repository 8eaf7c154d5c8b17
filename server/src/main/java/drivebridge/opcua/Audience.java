package drivebridge.opcua;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The monitored items that take events. Milo's own list misses those that start disabled, and one
 * client's failing filter would keep an event from the rest. Thread-safe.
 */
final class Audience {
  private static final Logger LOG = LoggerFactory.getLogger(Audience.class);

  private final Set<EventItem> items = ConcurrentHashMap.newKeySet();

  void add(EventItem item) {
    items.add(item);
  }

  /** Milo reports a deleted item only to the owner of its node, so they are looked for here. */
  void forgetDeleted() {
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

  static void tell(EventItem item, EventNode event) {
    try {
      item.onEvent(event);
    } catch (RuntimeException e) {
      LOG.debug("A client's event filter has failed.", e);
    }
  }
}
