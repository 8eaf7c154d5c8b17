package drivebridge.testing;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/**
 * A clock that jumps instead of waiting, and runs scheduled events on the way. One thread moves it,
 * and any may read it.
 */
public class VirtualClock implements Clock {
  private static final Instant EPOCH = Instant.parse("2026-01-01T00:00:00Z");

  private final TreeMap<Long, List<Runnable>> events = new TreeMap<>();
  private volatile long nanos;
  private Duration offset = Duration.ZERO;

  /** Runs the event in the middle of whatever is waiting then, as another thread would. */
  public void after(long delay, Runnable event) {
    events.computeIfAbsent(nanos + delay, any -> new ArrayList<>()).add(event);
  }

  /** Sets the calendar forward or back, as a time server would. */
  public void stepCalendar(Duration step) {
    offset = offset.plus(step);
  }

  public void advance(long milliseconds) {
    sleepUntil(nanos + millis(milliseconds));
  }

  @Override
  public long nanos() {
    return nanos;
  }

  @Override
  public Instant now() {
    return EPOCH.plus(offset).plusNanos(nanos);
  }

  @Override
  public void park(long deadline) {
    if (events.isEmpty() || events.firstKey() > deadline) {
      nanos = Math.max(nanos, deadline);
    } else {
      var next = events.pollFirstEntry();
      nanos = Math.max(nanos, next.getKey());
      next.getValue().forEach(Runnable::run);
    }
  }
}
