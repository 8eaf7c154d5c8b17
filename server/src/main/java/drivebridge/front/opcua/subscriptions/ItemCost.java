package drivebridge.front.opcua.subscriptions;

import static java.util.Objects.requireNonNullElse;

import drivebridge.front.opcua.events.EventFilters;
import drivebridge.front.opcua.limits.Limits;
import org.eclipse.milo.opcua.sdk.server.OpcUaServer;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.structured.EventFilter;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.eclipse.milo.opcua.stack.core.util.Lists;

/**
 * What a monitored item is reckoned to hold.
 *
 * @param items how many plain items it counts as
 * @param slotBytes for each value or event that it may queue
 * @param queueSize what it asks for, or has been given
 * @param leastQueue what it always gets, which {@code items} pays for
 */
record ItemCost(int items, int slotBytes, int queueSize, int leastQueue) {
  /** Measured: Milo's item, ours, and one value in its queue. */
  static final int PLAIN_ITEM = 1000;

  private static final int DRIVE_VALUE = 200;

  /** Milo samples its own nodes, and makes a structure anew each time. */
  private static final int SERVER_VALUE = 1000;

  /** An array with a structure for each session or subscription. */
  private static final int DIAGNOSTICS_VALUE = 200_000;

  private static final int EVENT_FIELD = 100;

  /** Enough for a drive's refresh, and for the event that tells of an overflow. */
  private static final int LEAST_EVENTS = 32;

  /** Each event is put to each filter, which takes as long as many values do. */
  private static final int ITEMS_PER_FILTER = 50;

  static ItemCost ofValue(OpcUaServer server, ReadValueId target, UInteger queueSize) {
    int texts =
        requireNonNullElse(target.getIndexRange(), "").length()
            + requireNonNullElse(target.getDataEncoding().name(), "").length();
    int slot =
        target.getNodeId().getNamespaceIndex().intValue() > 1
            ? DRIVE_VALUE
            : isDiagnosticsArray(server, target.getNodeId()) ? DIAGNOSTICS_VALUE : SERVER_VALUE;
    return new ItemCost(
        1 + (2 * texts + slot - DRIVE_VALUE) / PLAIN_ITEM,
        slot,
        (int) Math.max(1, Math.min(queueSize.longValue(), Limits.LONGEST_QUEUE)),
        1);
  }

  /** It asks for the longest queue, since with a short one a refresh would lose all but its end. */
  static ItemCost ofEvents(OpcUaServer server, EventFilter filter) {
    int slot = EVENT_FIELD * (1 + Lists.ofNullable(filter.getSelectClauses()).size());
    return new ItemCost(
        ITEMS_PER_FILTER
            + (EventFilters.heapBytes(server, filter) + LEAST_EVENTS * slot) / PLAIN_ITEM,
        slot,
        Limits.LONGEST_QUEUE,
        LEAST_EVENTS);
  }

  /** Beyond the least queue. */
  long queueBytes() {
    return (long) (queueSize - leastQueue) * slotBytes;
  }

  ItemCost atMost(int longest) {
    return withQueue(Math.min(queueSize, longest));
  }

  ItemCost withQueue(int size) {
    return new ItemCost(items, slotBytes, Math.max(leastQueue, size), leastQueue);
  }

  private static boolean isDiagnosticsArray(OpcUaServer server, NodeId id) {
    return server
        .getAddressSpaceManager()
        .getManagedNode(id)
        .filter(node -> String.valueOf(node.getBrowseName().name()).endsWith("DiagnosticsArray"))
        .isPresent();
  }
}
