package drivebridge.records.audit;

import static drivebridge.support.time.Clock.millis;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Counts lines, and gives one for them all from time to time: soon at first, and then ever more
 * seldom.
 */
final class Tally {
  private static final long FIRST_PAUSE = millis(10_000);
  private static final long LONGEST_PAUSE = millis(900_000);

  private @Nullable AuditLine sum;
  private long pause = FIRST_PAUSE;
  private long dueAt;

  void add(AuditLine line, long now) {
    dueAt = sum == null ? now + pause : dueAt;
    sum = sum == null ? line : sum.followedBy(line);
  }

  Optional<AuditLine> takeIfDue(long now) {
    AuditLine taken = now >= dueAt ? sum : null;
    if (taken != null) {
      sum = null;
      pause = Math.min(2 * pause, LONGEST_PAUSE);
    }
    return Optional.ofNullable(taken);
  }
}
