package drivebridge.front.opcua.subscriptions;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.front.opcua.encoding.EncodedSize;
import drivebridge.front.opcua.events.EventFilters;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.sdk.server.events.EventContentFilter;
import org.eclipse.milo.opcua.sdk.server.items.BaseMonitoredItem;
import org.eclipse.milo.opcua.sdk.server.items.MonitoredEventItem;
import org.eclipse.milo.opcua.sdk.server.model.objects.BaseEventTypeNode;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.UaStructuredType;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MonitoringMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.MonitoringFilter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Milo's item for events, with notifications in parts that fit, and a filter that fails quietly.
 */
final class FilteredEventItem extends MonitoredEventItem implements TriggeringItem {
  private static final Logger LOG = LoggerFactory.getLogger(FilteredEventItem.class);

  /** A notification's handle and the length of its list. */
  private static final int AROUND_FIELDS = 8;

  private static final int SHORT_FIELD = 64;

  private final MessageParts parts;
  private volatile EventFilter asked;
  private volatile EventFilter inForce;

  /** Takes the place of an item that Milo has checked. */
  FilteredEventItem(
      MonitoredEventItem checked,
      MonitoringMode mode,
      EventFilter filter,
      int queueSize,
      MessageParts parts)
      throws UaException {
    super(
        checked.getSession().getServer(),
        checked.getSession(),
        checked.getId(),
        checked.getSubscriptionId(),
        checked.getReadValueId(),
        mode,
        checked.getTimestampsToReturn(),
        uint(checked.getClientHandle()),
        0,
        uint(queueSize),
        checked.isDiscardOldest());
    this.parts = parts;
    asked = filter;
    inForce = filter;
    installFilter(filter);
  }

  EventFilter filter() {
    return asked;
  }

  @Override
  public void installFilter(MonitoringFilter filter) throws UaException {
    super.installFilter(filter);
    asked = (EventFilter) filter;
    inForce = new EventFilters(server, session).passingRefreshMarks(asked);
  }

  @Override
  public synchronized Map<UInteger, BaseMonitoredItem<?>> links() {
    return requireNonNullElse(triggeredItems, Map.of());
  }

  /** One client's filter must neither keep an event from the rest, nor fill the log. */
  @Override
  public void onEvent(BaseEventTypeNode event) {
    var context = new EventFilters(server, session);
    EventFilter filter = inForce;
    try {
      if (EventContentFilter.evaluate(context, filter.getWhereClause(), event)) {
        enqueue(
            EventContentFilter.select(context, requireNonNull(filter.getSelectClauses()), event));
      }
    } catch (UaException | RuntimeException e) {
      LOG.debug("A client's event filter has failed.", e);
    }
  }

  @Override
  public synchronized boolean getNotifications(List<UaStructuredType> notifications, int max) {
    // Milo may add the event that tells of an overflow, which is no larger than a first one.
    var counted = new AtomicBoolean(queue.size() < queue.maxSize());
    ToIntFunction<Variant[]> bytes = fields -> size(fields) * (counted.getAndSet(true) ? 1 : 2);
    int room = parts.room(notifications, max, queue, bytes, this::shorten);
    return (room > 0 || queue.isEmpty()) && super.getNotifications(notifications, room);
  }

  private int size(Variant[] fields) {
    return AROUND_FIELDS + Stream.of(fields).mapToInt(field -> EncodedSize.of(server, field)).sum();
  }

  private Variant[] shorten(Variant[] fields) {
    Variant tooLarge = Variant.of(new StatusCode(StatusCodes.Bad_ResponseTooLarge));
    return Stream.of(fields)
        .map(field -> EncodedSize.of(server, field) > SHORT_FIELD ? tooLarge : field)
        .toArray(Variant[]::new);
  }
}
