package drivebridge.front.opcua.subscriptions;

import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.front.opcua.encoding.EncodedSize;
import drivebridge.front.opcua.encoding.Structures;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import org.eclipse.milo.opcua.sdk.server.items.BaseMonitoredItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredDataItem;
import org.eclipse.milo.opcua.sdk.server.subscriptions.Subscription;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.DataChangeTrigger;
import org.eclipse.milo.opcua.stack.core.types.structured.DataChangeFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoredItemCreateRequest;

/**
 * Milo's item for values, with notifications in parts that fit, and the overflow bit in its place.
 */
public final class ValueItem extends MonitoredDataItem implements TriggeringItem {
  /** A notification's handle, status and timestamps. */
  private static final int AROUND_VALUE = 29;

  private final MessageParts parts;

  /** Whether values were dropped before the oldest that is queued. */
  private boolean gap;

  /** Takes the place of an item that Milo has checked. */
  ValueItem(
      MonitoredDataItem checked,
      MonitoredItemCreateRequest asked,
      int queueSize,
      MessageParts parts)
      throws UaException {
    super(
        checked.getSession().getServer(),
        checked.getSession(),
        checked.getId(),
        checked.getSubscriptionId(),
        checked.getReadValueId(),
        asked.getMonitoringMode(),
        checked.getTimestampsToReturn(),
        uint(checked.getClientHandle()),
        checked.getSamplingInterval(),
        uint(queueSize),
        checked.isDiscardOldest());
    this.parts = parts;
    setEuRange(checked.getEuRange());
    installFilter(
        requireNonNullElse(
            Structures.decode(
                server, asked.getRequestedParameters().getFilter(), DataChangeFilter.class),
            DEFAULT_FILTER));
  }

  boolean triggersOnTimestamps() {
    return getFilter().getTrigger() == DataChangeTrigger.StatusValueTimestamp;
  }

  @Override
  public synchronized Map<UInteger, BaseMonitoredItem<?>> links() {
    return requireNonNullElse(triggeredItems, Map.of());
  }

  @Override
  public synchronized boolean getNotifications(List<UaStructuredType> notifications, int max) {
    if (gap && !queue.isEmpty()) {
      queue.set(0, queue.get(0).withStatus(queue.get(0).statusCode().withOverflow()));
    }
    gap = false;
    ToIntFunction<DataValue> bytes = value -> AROUND_VALUE + EncodedSize.of(server, value.value());
    UnaryOperator<DataValue> refuse = any -> new DataValue(StatusCodes.Bad_ResponseTooLarge);
    int room = parts.room(notifications, max, queue, bytes, refuse);
    return super.getNotifications(notifications, room);
  }

  /** The bit marks the value after the gap (OPC UA Part 4, 5.13.1.5). Milo marks each new one. */
  @Override
  protected synchronized void enqueue(DataValue value) {
    if (queue.size() == queue.maxSize() && queue.maxSize() > 1 && discardOldest) {
      queue.add(value);
      gap = true;
      Subscription subscription = session.getSubscriptionManager().getSubscription(subscriptionId);
      if (subscription != null) {
        subscription.getSubscriptionDiagnostics().getMonitoringQueueOverflowCount().increment();
      }
    } else {
      gap &= !queue.isEmpty();
      super.enqueue(value);
    }
  }
}
