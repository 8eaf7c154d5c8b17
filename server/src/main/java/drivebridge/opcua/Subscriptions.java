package drivebridge.opcua;

import drivebridge.gateway.Drive;
import drivebridge.gateway.DriveSnapshot;
import drivebridge.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.jspecify.annotations.Nullable;

/** Pushes each change of a drive to its monitored items. Nothing is sampled on a timer. */
final class Subscriptions {
  private final Map<Drive, Map<DataItem, Feed>> feeds = new ConcurrentHashMap<>();
  private final Function<NodeId, @Nullable Tag> tags;
  private final Function<DataItem, DataValue> readOnce;
  private final ScheduledExecutorService timer;
  private final Clock clock;

  /** {@code readOnce} serves the items whose value never changes. */
  Subscriptions(
      Function<NodeId, @Nullable Tag> tags,
      Function<DataItem, DataValue> readOnce,
      ScheduledExecutorService timer,
      Clock clock) {
    this.tags = tags;
    this.readOnce = readOnce;
    this.timer = timer;
    this.clock = clock;
  }

  /** Follows an item that is new, or whose mode or settings have changed. */
  synchronized void update(DataItem item) {
    remove(item);
    if (!item.isSamplingEnabled()) {
      return;
    }
    Tag tag = tag(item);
    if (tag == null) {
      item.setValue(readOnce.apply(item));
      return;
    }
    var feed = new Feed(item, tag, timer, clock);
    feedsOf(tag.drive()).put(item, feed);
    if (tag.parameter() != null) {
      tag.drive().watch(tag.parameter());
    }
    feed.offer(tag.drive().snapshot());
  }

  synchronized void remove(DataItem item) {
    Tag tag = tag(item);
    Feed feed = tag == null ? null : feedsOf(tag.drive()).remove(item);
    if (tag != null && feed != null) {
      feed.close();
      if (tag.parameter() != null) {
        tag.drive().unwatch(tag.parameter());
      }
    }
  }

  void changed(Drive drive, DriveSnapshot snapshot) {
    feedsOf(drive).values().forEach(feed -> feed.offer(snapshot));
  }

  private @Nullable Tag tag(DataItem item) {
    ReadValueId target = item.getReadValueId();
    return AttributeId.Value.isEqual(target.getAttributeId())
        ? tags.apply(target.getNodeId())
        : null;
  }

  private Map<DataItem, Feed> feedsOf(Drive drive) {
    return feeds.computeIfAbsent(drive, any -> new ConcurrentHashMap<>());
  }
}
