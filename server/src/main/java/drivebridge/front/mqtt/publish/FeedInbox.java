package drivebridge.front.mqtt.publish;

import drivebridge.gateway.DriveRegistry;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.snapshot.DriveSnapshot;
import drivebridge.records.alarms.Condition;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Carries snapshots and alarms to the feed's thread. It drops them rather than block or grow.
 * Thread-safe.
 */
public final class FeedInbox implements DriveRegistry.Follower {
  /** Some seconds of a full cabinet. */
  private static final int LENGTH = 4096;

  /** What has happened. */
  sealed interface Event {}

  /** A drive's new snapshot. */
  record Polled(ServedDrive drive, DriveSnapshot snapshot) implements Event {}

  /** An alarm's event. */
  record Alarmed(Condition condition) implements Event {}

  private final Queue<Event> events = new ArrayBlockingQueue<>(LENGTH);
  private final AtomicBoolean dropped = new AtomicBoolean();
  private final Runnable wake;
  private volatile List<ServedDrive> drives = List.of();

  /** With those that a reload has taken out, and may be about to bring back. */
  private volatile List<String> names = List.of();

  private volatile boolean open;

  public FeedInbox(FeedSources sources, Runnable wake) {
    this.wake = wake;
    sources.drives().follow(this);
    sources.alarms().listen(condition -> offer(new Alarmed(condition)));
  }

  @Override
  public void arrived(ServedDrive drive) {
    drive.listen(snapshot -> offer(new Polled(drive, snapshot)));
  }

  @Override
  public void left(ServedDrive drive) {
    drives = drives.stream().filter(other -> !other.equals(drive)).toList();
    wake.run();
  }

  @Override
  public void settled(List<ServedDrive> all) {
    names = all.stream().map(drive -> drive.settings().name()).toList();
    drives = all;
    wake.run();
  }

  public List<ServedDrive> drives() {
    return drives;
  }

  List<String> names() {
    return names;
  }

  /** Empties it. While it is not open, it takes nothing. */
  public void reset(boolean opened) {
    open = opened;
    dropped.set(false);
    events.clear();
  }

  boolean hasDropped() {
    return dropped.get();
  }

  @Nullable Event take() {
    return events.poll();
  }

  private void offer(Event event) {
    if (open) {
      if (!events.offer(event)) {
        dropped.set(true);
      }
      wake.run();
    }
  }
}
