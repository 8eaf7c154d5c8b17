package drivebridge.front.users;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/** Answers a wrong password ever later, up to 4 s. Guesses lock nobody out. Thread-safe. */
final class LoginThrottle {
  private static final long FIRST_DELAY = millis(500);
  private static final int MOST_DOUBLINGS = 3;
  private static final long MEMORY = millis(10 * 60_000);

  private record Failures(int count, long at) {}

  private final Clock clock;
  private final Map<String, Failures> failures = new ConcurrentHashMap<>();

  // One hash at a time in each lane bounds CPU, memory and the rate of guesses. Addresses that have
  // guessed wrong share a lane, so that however many guesses they send, others do not wait for
  // them.
  private final Semaphore cleanLane = new Semaphore(1, true);
  private final Semaphore suspectLane = new Semaphore(1, true);

  LoginThrottle(Clock clock) {
    this.clock = clock;
  }

  /** Blocks, and returns what the check of a password from that address says. */
  boolean attempt(String address, BooleanSupplier check) {
    failures.values().removeIf(old -> clock.nanos() - old.at() > MEMORY);
    Semaphore lane = failures.containsKey(address) ? suspectLane : cleanLane;
    lane.acquireUninterruptibly();
    try {
      if (check.getAsBoolean()) {
        return true;
      }
    } finally {
      lane.release();
    }
    long now = clock.nanos();
    int doublings =
        failures
            .merge(
                address,
                new Failures(0, now),
                (old, any) -> new Failures(Math.min(old.count() + 1, MOST_DOUBLINGS), now))
            .count();
    clock.sleepUntil(now + (FIRST_DELAY << doublings));
    return false;
  }
}
