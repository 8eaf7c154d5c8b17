package drivebridge.front.opcua.limits;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.ushort;

import drivebridge.front.users.Passwords;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UShort;

/** What the server takes. docs/security.md states these, with the status of each refusal. */
public final class Limits implements OpcUaServerConfigLimits {
  /** Milo makes an array of the length that is claimed, at each level of a nested value. */
  private static final int DEEPEST_VALUE = 8;

  public static final EncodingLimits ENCODING =
      new EncodingLimits(
          EncodingLimits.DEFAULT_MAX_CHUNK_SIZE,
          EncodingLimits.DEFAULT_MAX_CHUNK_COUNT,
          EncodingLimits.DEFAULT_MAX_MESSAGE_SIZE,
          DEEPEST_VALUE);

  public static final int LARGEST_RESPONSE = 4 << 20;

  public static final int CONNECTIONS = 250;
  public static final int SESSIONS = 100;

  /**
   * With those that are kept for operators, so that observers cannot keep a motor from being
   * stopped.
   */
  public static final int SESSIONS_WITH_RESERVE = 110;

  public static final int SUBSCRIPTIONS = 1000;
  public static final int ITEMS = 100_000;

  /** Every variable of 64 drives is about 23,000. */
  public static final int ITEMS_PER_SESSION = 25_000;

  /** What each session may have although the others have used the limits up. */
  public static final int OWN_SUBSCRIPTIONS = 2;

  public static final int OWN_ITEMS = 200;

  public static final int CONTINUATION_POINTS = 250;

  /** Values that a monitored item may queue. */
  public static final int LONGEST_QUEUE = 1000;

  /** Nodes in one HistoryRead. */
  public static final int HISTORY_NODES = 250;

  /** In one response, which then stays well under a megabyte. */
  public static final int HISTORY_VALUES = 20_000;

  public static final int HISTORY_EVENTS = 1000;

  /** In one at-time read. */
  public static final int HISTORY_TIMES = 10_000;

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

  // The next three are held by SessionLimit and SubscriptionBudget. Milo's own count must not come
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
