package drivebridge.front.opcua.subscriptions;

import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.encoding.Structures;
import drivebridge.front.opcua.limits.HeapBudget;
import drivebridge.front.opcua.limits.Limits;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.NotificationMessage;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/**
 * Bounds the messages that Milo keeps for Republish, of which it would keep 1,024 of any size for
 * each subscription. The subscription that holds most loses its oldest. Used by one task at a time.
 */
final class UnacknowledgedMessages {
  /** Their numbers are listed in each response. */
  private static final int MOST_PER_SUBSCRIPTION = 256;

  private static final int AROUND_BODY = 300;

  private static final class Kept {
    final Map<UInteger, Long> sizes = new LinkedHashMap<>();
    long bytes;
  }

  private final Map<UInteger, Kept> subscriptions = new HashMap<>();
  private final OpcUaServer server;
  private final HeapBudget budget;
  private long bytes;

  UnacknowledgedMessages(OpcUaServer server, HeapBudget budget) {
    this.server = server;
    this.budget = budget;
  }

  void sent(PublishResponse response) {
    NotificationMessage message = response.getNotificationMessage();
    Kept kept = subscriptions.computeIfAbsent(response.getSubscriptionId(), any -> new Kept());
    long size =
        Lists.ofNullable(message.getNotificationData()).stream()
            .mapToLong(data -> AROUND_BODY + Structures.size(data))
            .sum();
    if (size > 0 && kept.sizes.putIfAbsent(message.getSequenceNumber(), size) == null) {
      kept.bytes += size;
      bytes += size;
    }
    Set<UInteger> available = Set.copyOf(Lists.ofNullable(response.getAvailableSequenceNumbers()));
    List.copyOf(kept.sizes.keySet()).stream()
        .filter(number -> !available.contains(number))
        .forEach(number -> forget(kept, number));

    if (kept.sizes.size() > MOST_PER_SUBSCRIPTION) {
      dropOldest(response.getSubscriptionId(), kept);
    }
    if (bytes > budget.unacknowledged() || subscriptions.size() > 2 * Limits.SUBSCRIPTIONS) {
      subscriptions.keySet().retainAll(server.getSubscriptions().keySet());
      bytes = subscriptions.values().stream().mapToLong(each -> each.bytes).sum();
    }
    while (bytes > budget.unacknowledged()) {
      var most =
          Collections.max(
              subscriptions.entrySet(), Comparator.comparingLong(each -> each.getValue().bytes));
      dropOldest(most.getKey(), most.getValue());
    }
  }

  private void dropOldest(UInteger id, Kept kept) {
    UInteger oldest = kept.sizes.keySet().iterator().next();
    forget(kept, oldest);
    Optional.ofNullable(server.getSubscriptions().get(id))
        .ifPresent(subscription -> subscription.acknowledge(oldest));
  }

  private void forget(Kept kept, UInteger number) {
    long size = requireNonNullElse(kept.sizes.remove(number), 0L);
    kept.bytes -= size;
    bytes -= size;
  }
}
