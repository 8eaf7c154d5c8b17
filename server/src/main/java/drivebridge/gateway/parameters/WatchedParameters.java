package drivebridge.gateway.parameters;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parameters that clients want read between cycles. Thread-safe. */
public final class WatchedParameters {
  /** A parameter that is watched is read this often at best. */
  public static final int REFRESH_MS = 1000;

  private final Map<Integer, Integer> watchers = new ConcurrentHashMap<>();
  private final Set<Integer> once = ConcurrentHashMap.newKeySet();

  public void watch(int address) {
    watchers.merge(address, 1, Integer::sum);
  }

  public void unwatch(int address) {
    watchers.computeIfPresent(address, (any, count) -> count > 1 ? count - 1 : null);
  }

  public void fetchOnce(int address) {
    once.add(address);
  }

  void fetched(int address) {
    once.remove(address);
  }

  boolean isEmpty() {
    return watchers.isEmpty() && once.isEmpty();
  }

  /** Those that are watched or waited for, in the order of the catalogue. */
  IntStream addresses() {
    return Stream.concat(watchers.keySet().stream(), once.stream())
        .mapToInt(Integer::intValue)
        .sorted();
  }
}
