package drivebridge.opcua;

import static java.util.Objects.requireNonNull;

import drivebridge.gateway.Drive;
import drivebridge.gateway.DriveSnapshot;
import drivebridge.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.jspecify.annotations.Nullable;

/** Pushes each change of a drive to its monitored items. Nothing is sampled on a timer. */
final class Subscriptions {
  private record Follower(Tag tag, Feed feed) {
    void offer(DriveSnapshot snapshot) {
      // Alarms change on other threads too, and an older reading must not overtake a newer one.
      synchronized (feed) {
        feed.offer(snapshot.sequence(), tag.read().apply(snapshot));
      }
    }
  }

  private final Map<Drive, Map<DataItem, Follower>> followers = new ConcurrentHashMap<>();
  private final Map<String, Map.Entry<Drive, DriveSnapshot>> announced = new ConcurrentHashMap<>();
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
    var follower =
        new Follower(
            tag,
            new Feed(
                item, (task, delay) -> timer.schedule(task, delay, TimeUnit.NANOSECONDS), clock));
    followersOf(tag.drive()).put(item, follower);
    if (tag.parameter() != null) {
      tag.drive().watch(tag.parameter());
    }
    follower.offer(tag.drive().snapshot());
  }

  synchronized void remove(DataItem item) {
    Tag tag = tag(item);
    Follower follower = tag == null ? null : followersOf(tag.drive()).remove(item);
    if (tag != null && follower != null) {
      follower.feed().close();
      if (tag.parameter() != null) {
        tag.drive().unwatch(tag.parameter());
      }
    }
  }

  void follow(Drive drive) {
    String name = drive.settings().name();
    announced.put(name, Map.entry(drive, drive.snapshot()));
    drive.listen(
        snapshot -> {
          announced.put(name, Map.entry(drive, snapshot));
          changed(drive, snapshot);
        });
  }

  /** For a change that is not in a snapshot. A newer one than was announced would skip changes. */
  void lookAgain(String drive) {
    var last = requireNonNull(announced.get(drive));
    changed(last.getKey(), last.getValue());
  }

  private void changed(Drive drive, DriveSnapshot snapshot) {
    followersOf(drive).values().forEach(follower -> follower.offer(snapshot));
  }

  private @Nullable Tag tag(DataItem item) {
    ReadValueId target = item.getReadValueId();
    return AttributeId.Value.isEqual(target.getAttributeId())
        ? tags.apply(target.getNodeId())
        : null;
  }

  private Map<DataItem, Follower> followersOf(Drive drive) {
    return followers.computeIfAbsent(drive, any -> new ConcurrentHashMap<>());
  }
}
