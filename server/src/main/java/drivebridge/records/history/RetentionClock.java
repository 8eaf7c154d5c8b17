package drivebridge.records.history;

import drivebridge.records.history.samples.Ticks;
import drivebridge.support.time.Clock;

/**
 * The time by which samples grow old. It runs with the bridge, and follows a calendar that is ahead
 * only once that has run steadily for a day. So a wrong clock deletes nothing, even across
 * restarts. Times are in {@link Ticks}.
 */
final class RetentionClock {
  private static final long TOLERANCE = 60 * Ticks.SECOND;
  private static final long DOUBT_LASTS = 86_400 * Ticks.SECOND;

  private final Clock clock;
  private long lastRunning;
  private long lastCalendar;
  private long steadyFor;

  RetentionClock(Clock clock) {
    this.clock = clock;
    lastRunning = running();
    lastCalendar = Ticks.of(clock.now());
  }

  /** Given what it returned last, or 0 for a new file. */
  long advance(long believed) {
    long calendar = Ticks.of(clock.now());
    long elapsed = running() - lastRunning;
    steadyFor = Math.abs(calendar - lastCalendar - elapsed) > TOLERANCE ? 0 : steadyFor + elapsed;
    lastRunning += elapsed;
    lastCalendar = calendar;
    return believed == 0 || calendar <= believed + elapsed + TOLERANCE || steadyFor >= DOUBT_LASTS
        ? calendar
        : believed + elapsed;
  }

  private long running() {
    return clock.nanos() / (1_000_000_000 / Ticks.SECOND);
  }
}
