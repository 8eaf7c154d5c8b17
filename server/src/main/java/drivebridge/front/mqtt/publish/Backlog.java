package drivebridge.front.mqtt.publish;

import drivebridge.records.history.samples.TimeSpan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the consumer is owed. The components' names are stored, and times are in {@link Ticks}.
 *
 * @param sentUntil everything before it has been sent, but for the spans; 0 while replay is off
 * @param owed by drive
 */
record Backlog(long sentUntil, Map<String, TimeSpan> owed) {
  static final Backlog NONE = new Backlog(0, Map.of());

  /** For an interruption that has just ended. Other drives are owed nothing any more. */
  Backlog withGap(List<String> drives, long now) {
    // A clock that has been set back must not leave the gap without a start.
    long start = Math.min(sentUntil, now - 1);
    Map<String, TimeSpan> next = new HashMap<>();
    for (String drive : drives) {
      next.put(
          drive,
          new TimeSpan(
              Math.min(start, owed.getOrDefault(drive, new TimeSpan(start, now)).start()), now));
    }
    return new Backlog(start, Map.copyOf(next));
  }

  /** For a page that has been sent. It counts only if no gap has come before it meanwhile. */
  Backlog withReplayed(String drive, TimeSpan page) {
    TimeSpan span = owed.get(drive);
    if (span == null || span.start() != page.start()) {
      return this;
    }
    Map<String, TimeSpan> next = new HashMap<>(owed);
    next.compute(
        drive,
        (any, old) -> page.end() >= span.end() ? null : new TimeSpan(page.end(), span.end()));
    return new Backlog(sentUntil, Map.copyOf(next));
  }
}
