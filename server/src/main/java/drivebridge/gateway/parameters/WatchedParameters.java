package drivebridge.gateway.parameters;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parameters that clients want read between cycles. Thread-safe. */
public final class WatchedParameters {
  /** A parameter that is watched is read this often at best. */
  public static final int REFRESH_MS = 1000;

  private static final long SLOWEST_POLL = millis(900_000);

  private final Map<Integer, Integer> watchers = new ConcurrentHashMap<>();
  private final Set<Integer> once = ConcurrentHashMap.newKeySet();
  private final Map<Integer, Poll> polls = new ConcurrentHashMap<>();

  /**
   * When a client has last read a parameter without waiting for it, and until when its next read is
   * expected.
   */
  private record Poll(long at, long expectedUntil) {}

  public void watch(int address) {
    watchers.merge(address, 1, Integer::sum);
  }

  public void unwatch(int address) {
    watchers.computeIfPresent(address, (any, count) -> count > 1 ? count - 1 : null);
  }

  /**
   * Has it read once. If it is asked for again and again, it is kept fresh in between, and this
   * returns true.
   */
  public boolean poll(int address, long now) {
    once.add(address);
    Poll last = polls.get(address);
    boolean polled = last != null && now - last.at() <= SLOWEST_POLL;
    long until =
        polled ? Math.max(requireNonNull(last).expectedUntil(), now + 2 * (now - last.at())) : now;
    polls.put(address, new Poll(now, until));
    return polled;
  }

  void fetched(int address) {
    once.remove(address);
  }

  boolean isEmpty(long now) {
    if (!polls.isEmpty()) {
      polls.values().removeIf(poll -> now - poll.at() > 2 * SLOWEST_POLL);
    }
    return watchers.isEmpty() && once.isEmpty() && polls.isEmpty();
  }

  /** Those that are watched or waited for, in the order of the catalogue. */
  IntStream addresses(long now) {
    Stream<Integer> polled =
        polls.entrySet().stream()
            .filter(poll -> now < poll.getValue().expectedUntil())
            .map(Map.Entry::getKey);
    return Stream.of(watchers.keySet().stream(), once.stream(), polled)
        .flatMap(each -> each)
        .mapToInt(Integer::intValue)
        .sorted();
  }
}
