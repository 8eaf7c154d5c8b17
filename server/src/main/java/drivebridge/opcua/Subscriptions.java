package drivebridge.opcua;

import static java.util.Objects.requireNonNull;

import drivebridge.gateway.Drive;
import drivebridge.gateway.DriveSnapshot;
import drivebridge.gateway.Reading;
import drivebridge.time.Clock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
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
  /** The items on one variable, which is read once for all of them. */
  private static final class Followers {
    private final Tag tag;
    private final Map<DataItem, Feed> feeds = new HashMap<>();
    private final Set<Feed> ofTimestamps = new HashSet<>();
    private @Nullable Reading<?> last;
    private long newest = -1;

    Followers(Tag tag) {
      this.tag = tag;
    }

    synchronized void add(DataItem item, Feed feed) {
      feeds.put(item, feed);
      if (item instanceof ValueItem own && own.triggersOnTimestamps()) {
        ofTimestamps.add(feed);
      }
      DriveSnapshot snapshot = tag.drive().snapshot();
      newest = Math.max(newest, snapshot.sequence());
      last = null;
      feed.offer(snapshot.sequence(), tag.read().apply(snapshot));
    }

    /** Returns whether the item was one of them. */
    synchronized boolean remove(DataItem item) {
      Feed feed = feeds.remove(item);
      if (feed != null) {
        ofTimestamps.remove(feed);
        feed.close();
      }
      return feed != null;
    }

    synchronized boolean isEmpty() {
      return feeds.isEmpty();
    }

    // Alarms change on other threads too, and an older reading must not overtake a newer one.
    synchronized void offer(DriveSnapshot snapshot) {
      Reading<?> reading = tag.read().apply(snapshot);
      Collection<Feed> due = reading.showsSameAs(last) ? ofTimestamps : feeds.values();
      if (!due.isEmpty()) {
        DataValue value = Statuses.dataValue(reading);
        due.forEach(feed -> feed.offer(snapshot.sequence(), reading, value));
      }
      // A feed ignores a snapshot that is older than one that it has had.
      last = snapshot.sequence() >= newest ? reading : null;
      newest = Math.max(newest, snapshot.sequence());
    }
  }

  private static final Duration LONGEST_LAG = Duration.ofSeconds(1);

  private final Map<Drive, Map<NodeId, Followers>> followers = new ConcurrentHashMap<>();
  private final Map<String, Map.Entry<Drive, DriveSnapshot>> announced = new ConcurrentHashMap<>();
  private final Function<NodeId, @Nullable Tag> tags;
  private final Function<DataItem, DataValue> readOnce;
  private final Feed.Timer timer;
  private final Clock clock;

  /** {@code readOnce} serves the items whose value never changes. */
  Subscriptions(
      Function<NodeId, @Nullable Tag> tags,
      Function<DataItem, DataValue> readOnce,
      ScheduledExecutorService timer,
      Clock clock) {
    this.tags = tags;
    this.readOnce = readOnce;
    this.timer = (task, delay) -> timer.schedule(task, delay, TimeUnit.NANOSECONDS);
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
    followersOf(tag.drive())
        .computeIfAbsent(item.getReadValueId().getNodeId(), any -> new Followers(tag))
        .add(item, new Feed(item, timer, clock));
    if (tag.parameter() != null) {
      tag.drive().parameters().watch(tag.parameter());
    }
  }

  synchronized void remove(DataItem item) {
    Tag tag = tag(item);
    Followers group =
        tag == null ? null : followersOf(tag.drive()).get(item.getReadValueId().getNodeId());
    if (tag != null && group != null && group.remove(item)) {
      if (group.isEmpty()) {
        followersOf(tag.drive()).remove(item.getReadValueId().getNodeId());
      }
      if (tag.parameter() != null) {
        tag.drive().parameters().unwatch(tag.parameter());
      }
    }
  }

  void follow(Drive drive) {
    String name = drive.settings().name();
    announced.put(name, Map.entry(drive, drive.snapshot()));
    drive.listen(
        snapshot -> {
          if (!maySkip(drive, snapshot, requireNonNull(announced.get(name)).getValue())) {
            announced.put(name, Map.entry(drive, snapshot));
            changed(drive, snapshot);
          }
        });
  }

  /**
   * More items than the machine can feed must not make all values old, or cost the history and the
   * alarms their snapshots.
   */
  private boolean maySkip(Drive drive, DriveSnapshot snapshot, DriveSnapshot last) {
    return drive.snapshot().sequence() > snapshot.sequence()
        && snapshot.time().plus(LONGEST_LAG).isBefore(clock.now())
        && Duration.between(last.time(), snapshot.time()).abs().compareTo(LONGEST_LAG) < 0;
  }

  /** For a change that is not in a snapshot. A newer one than was announced would skip changes. */
  void lookAgain(String drive) {
    var last = requireNonNull(announced.get(drive));
    changed(last.getKey(), last.getValue());
  }

  private void changed(Drive drive, DriveSnapshot snapshot) {
    followersOf(drive).values().forEach(group -> group.offer(snapshot));
  }

  private @Nullable Tag tag(DataItem item) {
    ReadValueId target = item.getReadValueId();
    return AttributeId.Value.isEqual(target.getAttributeId())
        ? tags.apply(target.getNodeId())
        : null;
  }

  private Map<NodeId, Followers> followersOf(Drive drive) {
    return followers.computeIfAbsent(drive, any -> new ConcurrentHashMap<>());
  }
}
