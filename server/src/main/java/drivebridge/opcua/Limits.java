package drivebridge.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.users.Passwords;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/** What the server takes. docs/security.md states these, with the status of each refusal. */
final class Limits implements OpcUaServerConfigLimits {
  /** Milo makes an array of the length that is claimed, at each level of a nested value. */
  private static final int DEEPEST_VALUE = 8;

  static final EncodingLimits ENCODING =
      new EncodingLimits(
          EncodingLimits.DEFAULT_MAX_CHUNK_SIZE,
          EncodingLimits.DEFAULT_MAX_CHUNK_COUNT,
          EncodingLimits.DEFAULT_MAX_MESSAGE_SIZE,
          DEEPEST_VALUE);

  static final int LARGEST_RESPONSE = 4 << 20;

  static final int CONNECTIONS = 250;
  static final int SESSIONS = 100;

  /**
   * With those that are kept for operators, so that observers cannot keep a motor from being
   * stopped.
   */
  static final int SESSIONS_WITH_RESERVE = 110;

  static final int SUBSCRIPTIONS = 1000;
  static final int ITEMS = 100_000;

  /** Every variable of 64 drives is about 23,000. */
  static final int ITEMS_PER_SESSION = 25_000;

  /** What each session may have although the others have used the limits up. */
  static final int OWN_SUBSCRIPTIONS = 2;

  static final int OWN_ITEMS = 200;

  static final int CONTINUATION_POINTS = 250;

  /** Values that a monitored item may queue. */
  static final int LONGEST_QUEUE = 1000;

  /** Nodes in one HistoryRead. */
  static final int HISTORY_NODES = 250;

  /** In one response, which then stays well under a megabyte. */
  static final int HISTORY_VALUES = 20_000;

  static final int HISTORY_EVENTS = 1000;

  /** In one at-time read. */
  static final int HISTORY_TIMES = 10_000;

  @Override
  public UInteger getMaxNodesPerHistoryReadData() {
    return uint(HISTORY_NODES);
  }

  @Override
  public UInteger getMaxNodesPerHistoryReadEvents() {
    return uint(HISTORY_NODES);
  }

  @Override
  public UShort getMaxHistoryContinuationPoints() {
    return ushort(CONTINUATION_POINTS);
  }

  /** This is what Milo gives a client that asks for less than the minimum. */
  @Override
  public Double getDefaultPublishingInterval() {
    return getMinPublishingInterval();
  }

  @Override
  public Double getMaxSessionTimeout() {
    return 3_600_000.0;
  }

  // The next three are held by SessionSlots and SubscriptionBudget. Milo's own count must not come
  // first.

  @Override
  public UInteger getMaxSessions() {
    return uint(SESSIONS_WITH_RESERVE + 20);
  }

  @Override
  public UInteger getMaxSubscriptions() {
    return uint(SUBSCRIPTIONS + SESSIONS_WITH_RESERVE * OWN_SUBSCRIPTIONS);
  }

  @Override
  public UInteger getMaxMonitoredItems() {
    return uint(2 * ITEMS);
  }

  @Override
  public UInteger getMaxSubscriptionsPerSession() {
    return uint(100);
  }

  @Override
  public UInteger getMaxMonitoredItemsPerSession() {
    return uint(ITEMS_PER_SESSION);
  }

  @Override
  public UInteger getMaxNodesPerWrite() {
    return uint(1000);
  }

  @Override
  public UInteger getMaxNodesPerBrowse() {
    return uint(1000);
  }

  @Override
  public UInteger getMaxNodesPerTranslateBrowsePathsToNodeIds() {
    return uint(1000);
  }

  @Override
  public UInteger getMaxNodesPerRegisterNodes() {
    return uint(10_000);
  }

  @Override
  public UInteger getMaxPasswordLength() {
    return uint(Passwords.LONGEST);
  }
}
