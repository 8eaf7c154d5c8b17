package drivebridge.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import drivebridge.users.Passwords;
import org.eclipse.milo.opcua.sdk.server.OpcUaServerConfigLimits;
import org.eclipse.milo.opcua.stack.core.channel.EncodingLimits;
import org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.UInteger;

/** What the server takes. docs/security.md states these, with the status of each refusal. */
final class Limits implements OpcUaServerConfigLimits {
  static final EncodingLimits ENCODING = EncodingLimits.DEFAULT;

  /** Values that a monitored item may queue. */
  static final int LONGEST_QUEUE = 1000;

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
