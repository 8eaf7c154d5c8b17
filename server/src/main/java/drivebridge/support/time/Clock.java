package drivebridge.support.time;

import java.time.Instant;

/** Elapsed time for deadlines, calendar time for timestamps, and a way to wait. */
public interface Clock {
  /** A deadline that never comes. */
  long NEVER = Long.MAX_VALUE;

  /** Monotonic nanoseconds. They start near zero, so plain comparisons are safe. */
  long nanos();

  Instant now();

  /** Waits for the deadline, but may return early, for example when the thread is unparked. */
  void park(long deadline);

  default void sleepUntil(long deadline) {
    while (nanos() < deadline) {
      park(deadline);
    }
  }

  /** The calendar time of an earlier reading of {@link #nanos()}. */
  default Instant timeOf(long nanos) {
    Instant now = now();
    return now.minusNanos(nanos() - nanos);
  }

  /** Converts milliseconds to this clock's unit. */
  static long millis(long milliseconds) {
    return milliseconds * 1_000_000;
  }

  static Clock system() {
    return SystemClock.INSTANCE;
  }
}
