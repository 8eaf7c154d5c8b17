package drivebridge.front.opcua.subscriptions;

import static java.util.Objects.requireNonNull;

import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.support.time.Clock;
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
import java.util.function.Predicate;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.jspecify.annotations.Nullable;

/** Pushes each change of a drive to its monitored items. Nothing is sampled on a timer. */
public final class ValuePublisher {
  /** The items on one variable, which is read once for all of them. */
  private static final class Followers {
    private final DriveVariable variable;
    private final Map<DataItem, ItemSampler> samplers = new HashMap<>();
    private final Set<ItemSampler> ofTimestamps = new HashSet<>();
    private @Nullable Reading<?> last;
    private long newest = -1;

    Followers(DriveVariable variable) {
      this.variable = variable;
    }

    synchronized void add(DataItem item, ItemSampler sampler) {
      samplers.put(item, sampler);
      if (item instanceof ValueItem own && own.triggersOnTimestamps()) {
        ofTimestamps.add(sampler);
      }
      DriveSnapshot snapshot = variable.drive().snapshot();
      newest = Math.max(newest, snapshot.sequence());
      last = null;
      sampler.offer(snapshot.sequence(), variable.read().apply(snapshot));
    }

    /** Returns whether the item was one of them. */
    synchronized boolean remove(DataItem item) {
      ItemSampler sampler = samplers.remove(item);
      if (sampler != null) {
        ofTimestamps.remove(sampler);
        sampler.close();
      }
      return sampler != null;
    }

    synchronized boolean isEmpty() {
      return samplers.isEmpty();
    }

    // Alarms change on other threads too, and an older reading must not overtake a newer one.
    synchronized void offer(DriveSnapshot snapshot) {
      Reading<?> reading = variable.read().apply(snapshot);
      Collection<ItemSampler> due = reading.showsSameAs(last) ? ofTimestamps : samplers.values();
      if (!due.isEmpty()) {
        DataValue value = Statuses.dataValue(reading);
        due.forEach(sampler -> sampler.offer(snapshot.sequence(), reading, value));
      }
      // A sampler ignores a snapshot that is older than one that it has had.
      last = snapshot.sequence() >= newest ? reading : null;
      newest = Math.max(newest, snapshot.sequence());
    }
  }

  private static final Duration LONGEST_LAG = Duration.ofSeconds(1);

  private final Map<ServedDrive, Map<NodeId, Followers>> followers = new ConcurrentHashMap<>();
  private final Map<String, Map.Entry<ServedDrive, DriveSnapshot>> announced =
      new ConcurrentHashMap<>();

  /** Every item that samples, with the variable that feeds it if it has one. */
  private final Map<DataItem, @Nullable DriveVariable> items = new HashMap<>();

  private final Function<NodeId, @Nullable DriveVariable> variables;
  private final Function<DataItem, DataValue> readOnce;
  private final ItemSampler.Timer timer;
  private final Clock clock;

  /** {@code readOnce} serves the items whose value never changes. */
  public ValuePublisher(
      Function<NodeId, @Nullable DriveVariable> variables,
      Function<DataItem, DataValue> readOnce,
      ScheduledExecutorService timer,
      Clock clock) {
    this.variables = variables;
    this.readOnce = readOnce;
    this.timer = (task, delay) -> timer.schedule(task, delay, TimeUnit.NANOSECONDS);
    this.clock = clock;
  }

  /** Follows an item that is new, or whose mode or settings have changed. */
  public synchronized void update(DataItem item) {
    remove(item);
    if (!item.isSamplingEnabled()) {
      return;
    }
    DriveVariable variable = variableOf(item);
    items.put(item, variable);
    if (variable == null) {
      item.setValue(readOnce.apply(item));
      return;
    }
    followers
        .computeIfAbsent(variable.drive(), any -> new ConcurrentHashMap<>())
        .computeIfAbsent(item.getReadValueId().getNodeId(), any -> new Followers(variable))
        .add(item, new ItemSampler(item, timer, clock));
    if (variable.parameter() != null) {
      variable.drive().parameters().watch(variable.parameter());
    }
  }

  public synchronized void remove(DataItem item) {
    DriveVariable variable = items.remove(item);
    Followers group =
        variable == null
            ? null
            : followersOf(variable.drive()).get(item.getReadValueId().getNodeId());
    if (variable != null && group != null && group.remove(item)) {
      if (group.isEmpty()) {
        followersOf(variable.drive()).remove(item.getReadValueId().getNodeId());
      }
      if (variable.parameter() != null) {
        variable.drive().parameters().unwatch(variable.parameter());
      }
    }
  }

  /** For nodes that have come, gone or changed: their items are fed from what is there now. */
  public synchronized void updateItemsOn(Predicate<NodeId> nodes) {
    items.keySet().stream()
        .filter(item -> nodes.test(item.getReadValueId().getNodeId()))
        .toList()
        .forEach(this::update);
  }

  /** Its items must have been updated. */
  public synchronized void forget(ServedDrive drive) {
    followers.remove(drive);
    announced.remove(drive.settings().name());
  }

  public void follow(ServedDrive drive) {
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
  private boolean maySkip(ServedDrive drive, DriveSnapshot snapshot, DriveSnapshot last) {
    return drive.snapshot().sequence() > snapshot.sequence()
        && snapshot.time().plus(LONGEST_LAG).isBefore(clock.now())
        && Duration.between(last.time(), snapshot.time()).abs().compareTo(LONGEST_LAG) < 0;
  }

  /** For a change that is not in a snapshot. A newer one than was announced would skip changes. */
  public void lookAgain(String drive) {
    var last = announced.get(drive);
    if (last != null) {
      changed(last.getKey(), last.getValue());
    }
  }

  private void changed(ServedDrive drive, DriveSnapshot snapshot) {
    followersOf(drive).values().forEach(group -> group.offer(snapshot));
  }

  private @Nullable DriveVariable variableOf(DataItem item) {
    ReadValueId target = item.getReadValueId();
    return AttributeId.Value.isEqual(target.getAttributeId())
        ? variables.apply(target.getNodeId())
        : null;
  }

  private Map<NodeId, Followers> followersOf(ServedDrive drive) {
    return followers.getOrDefault(drive, Map.of());
  }
}
