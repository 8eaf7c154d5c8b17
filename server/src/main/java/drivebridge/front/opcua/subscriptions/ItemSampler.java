package drivebridge.front.opcua.subscriptions;

import drivebridge.front.opcua.encoding.Statuses;
import drivebridge.gateway.model.Reading;
import drivebridge.support.time.Clock;
import java.util.concurrent.Future;
import org.eclipse.milo.opcua.sdk.core.NumericRange;
import org.eclipse.milo.opcua.sdk.server.items.DataItem;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.jspecify.annotations.Nullable;

/**
 * Feeds one monitored item. A change goes out at once if the sampling interval has passed since the
 * last one; otherwise the newest value goes out when it has. Milo applies the deadband.
 */
final class ItemSampler {
  /** Runs a task after so many nanoseconds. */
  interface Timer {
    Future<?> schedule(Runnable task, long delay);
  }

  private final DataItem item;
  private final Timer timer;
  private final Clock clock;
  private long sequence = -1;
  private @Nullable Reading<?> newest;
  private DataValue newestValue = new DataValue(Variant.NULL_VALUE);
  private @Nullable Reading<?> sent;
  private long nextChangeAt;
  private long nextRepeatAt;
  private @Nullable Future<?> held;
  private boolean closed;

  ItemSampler(DataItem item, Timer timer, Clock clock) {
    this.item = item;
    this.timer = timer;
    this.clock = clock;
  }

  void offer(long snapshot, Reading<?> reading) {
    offer(snapshot, reading, Statuses.dataValue(reading));
  }

  /**
   * {@code value} is the reading as all items of its variable share it, which spares the heap a
   * copy in each queue.
   */
  synchronized void offer(long snapshot, Reading<?> reading, DataValue value) {
    // A new item starts from the latest snapshot while older ones are still being announced.
    if (snapshot >= sequence) {
      sequence = snapshot;
      newest = reading;
      newestValue = value;
      deliver();
    }
  }

  synchronized void close() {
    closed = true;
    if (held != null) {
      held.cancel(false);
    }
  }

  private synchronized void release() {
    held = null;
    deliver();
  }

  private void deliver() {
    Reading<?> reading = newest;
    if (closed || reading == null || reading.equals(sent)) {
      return;
    }
    long now = clock.nanos();
    long next = now + (long) (item.getSamplingInterval() * 1e6);
    boolean changed = !reading.showsSameAs(sent);
    // The same value with a newer timestamp matters only to items that trigger on timestamps, and
    // must not use up the interval of the next real change.
    if (now >= (changed ? nextChangeAt : nextRepeatAt)) {
      nextChangeAt = changed ? next : nextChangeAt;
      nextRepeatAt = next;
      sent = reading;
      item.setValue(inRange(newestValue));
    } else if (changed && held == null) {
      held = timer.schedule(this::release, nextChangeAt - now);
    }
  }

  private DataValue inRange(DataValue value) {
    String range = item.getReadValueId().getIndexRange();
    if (range == null || range.isEmpty() || value.value().isNull()) {
      return value;
    }
    try {
      Object part = NumericRange.readFromValueAtRange(value.value(), NumericRange.parse(range));
      return value.copy().setValue(Variant.of(part)).build();
    } catch (UaException e) {
      return new DataValue(e.getStatusCode());
    }
  }
}
