package drivebridge.testing;

import static java.util.stream.Collectors.joining;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ContentFilterElement;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.SimpleAttributeOperand;

/** A subscription to an object's events, each of which becomes its fields as text. */
public final class EventWatch {
  public final OpcUaSubscription subscription;
  public final OpcUaMonitoredItem item;
  public final List<Variant[]> events = new CopyOnWriteArrayList<>();

  public EventWatch(Client client, NodeId notifier, EventFilter filter) throws UaException {
    subscription = new OpcUaSubscription(client.ua, 1.0);
    subscription.create();
    item = OpcUaMonitoredItem.newEventItem(notifier, filter);
    item.setQueueSize(uint(0));
    item.setEventValueListener((source, fields) -> events.add(fields));
    subscription.addMonitoredItem(item);
    subscription.synchronizeMonitoredItems();
  }

  /** Every field is asked of AlarmConditionType, as alarm lists do, even those that it inherits. */
  public static EventFilter filter(ContentFilterElement where, String... paths) {
    return new EventFilter(
        Stream.of(paths).map(EventWatch::field).toArray(SimpleAttributeOperand[]::new),
        new ContentFilter(where == null ? null : new ContentFilterElement[] {where}));
  }

  public static SimpleAttributeOperand field(String path) {
    return path.equals("ConditionId")
        ? new SimpleAttributeOperand(NodeIds.ConditionType, null, AttributeId.NodeId.uid(), null)
        : new SimpleAttributeOperand(
            NodeIds.AlarmConditionType,
            Stream.of(path.split("\\."))
                .map(name -> new QualifiedName(0, name))
                .toArray(QualifiedName[]::new),
            AttributeId.Value.uid(),
            null);
  }

  public static String text(Variant[] fields) {
    return Stream.of(fields)
        .map(Variant::value)
        .map(
            value ->
                value instanceof NodeId id
                    ? id.getIdentifier()
                    : value instanceof LocalizedText text ? text.text() : value)
        .filter(value -> !(value instanceof ByteString))
        .map(String::valueOf)
        .collect(joining(" "));
  }

  public List<String> texts() {
    return events.stream().map(EventWatch::text).toList();
  }
}
