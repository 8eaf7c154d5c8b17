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
  static final EncodingLimits ENCODING = EncodingLimits.DEFAULT;

  /** Values that a monitored item may queue. */
  static final int LONGEST_QUEUE = 1000;

  /** Nodes in one HistoryRead, and continuation points of one session. */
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
    return ushort(HISTORY_NODES);
  }

  /** This is what Milo gives a client that asks for less than the minimum. */
  @Override
  public Double getDefaultPublishingInterval() {
    return getMinPublishingInterval();
  }

  @Override
  public UInteger getMaxSessions() {
    return uint(100);
  }

  @Override
  public UInteger getMaxSubscriptions() {
    return uint(1000);
  }

  @Override
  public UInteger getMaxSubscriptionsPerSession() {
    return uint(100);
  }

  @Override
  public UInteger getMaxMonitoredItems() {
    return uint(100_000);
  }

  /** Every variable of 64 drives is about 23,000. */
  @Override
  public UInteger getMaxMonitoredItemsPerSession() {
    return uint(25_000);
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
