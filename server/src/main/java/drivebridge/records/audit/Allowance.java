package drivebridge.records.audit;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Ration;
import java.util.function.Consumer;

/**
 * Holds lines that anyone can cause to an eighth of the trail over its retention time, and counts
 * the rest.
 */
final class Allowance {
  static final int AT_ONCE = 1000;
  private static final int SHARE = 8;
  private static final int BYTES_IN_A_LINE = 400;

  private final Tally omitted = new Tally();
  private final String action;
  private final Consumer<AuditLine> out;
  private final Ration ration;

  /** {@code action} names the line that counts, and {@code burst} is how many pass at once. */
  Allowance(AuditSettings settings, String action, int burst, Consumer<AuditLine> out) {
    this.action = action;
    this.out = out;
    double lines = (double) settings.maxBytes() / SHARE / BYTES_IN_A_LINE;
    double interval =
        Math.min(millis(settings.retention().toMillis()) / lines, (double) millis(86_400_000));
    ration = new Ration((int) Math.min(burst, Math.max(AT_ONCE, lines / 4)), (long) interval);
  }

  void accept(AuditLine line, long now) {
    if (ration.allows(now)) {
      ration.take(now);
      out.accept(line);
    } else {
      omitted.add(line, now);
    }
  }

  void passOnDue(long now) {
    omitted
        .takeIfDue(now)
        .ifPresent(sum -> out.accept(AuditLine.ofTrail(sum.entry().time(), action, sum.count())));
  }
}
