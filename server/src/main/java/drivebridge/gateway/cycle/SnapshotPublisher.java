package drivebridge.gateway.cycle;

import drivebridge.gateway.snapshot.DriveSnapshot;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Holds a drive's latest snapshot, and hands each new one to the listeners. Thread-safe. */
public final class SnapshotPublisher {
  private final List<Consumer<DriveSnapshot>> listeners = new CopyOnWriteArrayList<>();
  private final Object announcing = new Object();
  private final Executor executor;
  private volatile DriveSnapshot latest;

  /** {@code executor} runs the listeners in order, and must never block the caller. */
  SnapshotPublisher(DriveSnapshot first, Executor executor) {
    latest = first;
    this.executor = executor;
  }

  public DriveSnapshot latest() {
    return latest;
  }

  public void listen(Consumer<DriveSnapshot> listener) {
    listeners.add(listener);
  }

  /** Returns once no listener is running, and none will be again. */
  public void dropListeners() {
    synchronized (announcing) {
      listeners.clear();
    }
  }

  /** {@code next} is given the latest snapshot, and makes the one that follows it. */
  synchronized void publish(UnaryOperator<DriveSnapshot> next) {
    DriveSnapshot before = latest;
    DriveSnapshot snapshot = next.apply(before);
    latest = snapshot;
    if (!listeners.isEmpty()) {
      Runnable announcement = () -> announce(snapshot);
      executor.execute(snapshot.hasNewsAfter(before) ? announcement : new NoNews(announcement));
    }
  }

  private void announce(DriveSnapshot snapshot) {
    synchronized (announcing) {
      listeners.forEach(listener -> listener.accept(snapshot));
    }
  }
}
