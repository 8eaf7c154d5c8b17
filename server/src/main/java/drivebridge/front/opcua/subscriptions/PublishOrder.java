package drivebridge.front.opcua.subscriptions;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.types.structured.PublishResponse;
import org.eclipse.milo.opcua.stack.core.types.structured.SubscriptionAcknowledgement;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/**
 * Sends a subscription's messages in order, and each further part once the one before is
 * acknowledged. Parts that follow each other closely overtake each other in Milo's server and in
 * its client, which then shows an older value after a newer one. Thread-safe.
 */
final class PublishOrder {
  /** For a client that does not acknowledge. */
  private static final long ACKNOWLEDGE_MS = 250;

  /** For a message whose predecessor never comes this way. */
  private static final long LONGEST_HOLD_MS = 2000;

  /** In all, which bounds their heap. Past this, parts go at once. */
  private static final int MOST_HELD = 32;

  private record Held(PublishResponse response, CompletableFuture<PublishResponse> released) {}

  /** One subscription's messages, by their sequence numbers. */
  private static final class Messages {
    final NavigableMap<Long, Held> held = new TreeMap<>();
    long lastSent;
    long lastAllowed = 1;
  }

  private final Map<Subscription, Messages> subscriptions = new WeakHashMap<>();
  private final OpcUaServer server;
  private int heldInAll;

  PublishOrder(OpcUaServer server) {
    this.server = server;
  }

  synchronized CompletableFuture<PublishResponse> inTurn(PublishResponse response) {
    Subscription subscription = server.getSubscriptions().get(response.getSubscriptionId());
    if (subscription == null
        || Lists.ofNullable(response.getNotificationMessage().getNotificationData()).isEmpty()) {
      return CompletableFuture.completedFuture(response);
    }
    Messages messages = subscriptions.computeIfAbsent(subscription, any -> new Messages());
    long number = response.getNotificationMessage().getSequenceNumber().longValue();
    var held = new Held(response, new CompletableFuture<>());
    messages.held.put(number, held);
    heldInAll++;
    allow(messages, heldInAll > MOST_HELD ? number : 0);
    if (!held.released().isDone()) {
      allowLater(messages, number, LONGEST_HOLD_MS);
    }
    return held.released();
  }

  synchronized void acknowledged(SubscriptionAcknowledgement acknowledgement) {
    Messages messages =
        subscriptions.get(server.getSubscriptions().get(acknowledgement.getSubscriptionId()));
    if (messages != null && acknowledgement.getSequenceNumber().longValue() == messages.lastSent) {
      allow(messages, messages.lastSent + 1);
    }
  }

  private synchronized void allow(Messages messages, long upTo) {
    messages.lastAllowed = Math.max(messages.lastAllowed, upTo);
    while (!messages.held.isEmpty() && messages.held.firstKey() <= messages.lastAllowed) {
      var next = messages.held.pollFirstEntry();
      heldInAll--;
      messages.lastSent = next.getKey();
      if (next.getValue().response().getMoreNotifications()) {
        allowLater(messages, messages.lastSent + 1, ACKNOWLEDGE_MS);
      } else {
        messages.lastAllowed = Math.max(messages.lastAllowed, messages.lastSent + 1);
      }
      next.getValue().released().complete(next.getValue().response());
    }
  }

  private void allowLater(Messages messages, long upTo, long delayMs) {
    var unused =
        server
            .getScheduledExecutorService()
            .schedule(() -> allow(messages, upTo), delayMs, MILLISECONDS);
  }
}
