package drivebridge.gateway.state;

import static drivebridge.support.time.Clock.millis;

import drivebridge.gateway.snapshot.AlarmCauses;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Counts the last minute's writes to each parameter. */
public final class EepromWriteCounter {
  private static final long MINUTE = millis(60_000);

  private final SortedMap<Integer, Deque<Long>> writes = new TreeMap<>();

  public void written(int address, long now) {
    Deque<Long> times = writes.computeIfAbsent(address, any -> new ArrayDeque<>());
    times.add(now);
    if (times.size() > AlarmCauses.MOST_WRITES_A_MINUTE + 1) {
      times.remove();
    }
  }

  public List<Integer> writtenTooOften(long now) {
    if (writes.isEmpty()) {
      return List.of();
    }
    writes.values().forEach(times -> times.removeIf(time -> now - time >= MINUTE));
    writes.values().removeIf(Deque::isEmpty);
    return writes.entrySet().stream()
        .filter(entry -> entry.getValue().size() > AlarmCauses.MOST_WRITES_A_MINUTE)
        .map(Map.Entry::getKey)
        .toList();
  }
}
