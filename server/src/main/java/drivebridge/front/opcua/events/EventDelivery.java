package drivebridge.front.opcua.events;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.sdk.server.items.EventItem;
import org.eclipse.milo.opcua.sdk.server.nodes.UaNodeContext;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/**
 * Delivers events: all of them to the Server object's items, and a drive's alarms to those of the
 * drive and of its folder. {@code drives} is the folder.
 */
public record EventDelivery(UaNodeContext context, EventSubscribers subscribers, NodeId drives) {

  public void fire(Event event) {
    EventNode node = node(event);
    subscribers.items().stream()
        .filter(item -> hears(item, event))
        .forEach(item -> item.onEvent(node));
  }

  /** Sends these items alone the conditions that concern them, between a start and an end. */
  public void refresh(List<EventItem> items, List<Event> conditions, Instant now) {
    EventNode start = mark(NodeIds.RefreshStartEventType, "Refresh starts.", now);
    EventNode end = mark(NodeIds.RefreshEndEventType, "Refresh ends.", now);
    for (EventItem item : items) {
      item.onEvent(start);
      conditions.stream()
          .filter(event -> hears(item, event))
          .forEach(event -> item.onEvent(node(event)));
      item.onEvent(end);
    }
  }

  public EventNode node(Event event) {
    return new EventNode(context, event);
  }

  private EventNode mark(NodeId type, String message, Instant now) {
    return node(Event.of(type, NodeIds.Server, "Server", now, message, 1, Map.of()));
  }

  private boolean hears(EventItem item, Event event) {
    NodeId notifier = item.getReadValueId().getNodeId();
    return item.isSamplingEnabled()
        && (notifier.equals(NodeIds.Server)
            || (event.id() != null
                && (notifier.equals(event.source()) || notifier.equals(drives))));
  }
}
