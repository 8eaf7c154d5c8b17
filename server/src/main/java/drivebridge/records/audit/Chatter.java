package drivebridge.records.audit;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import drivebridge.gateway.model.AuditKind;
import drivebridge.support.time.Clock;
import drivebridge.support.time.Ration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Folds the observations of a drive's link, motor, alarm, fault or parameter that keeps changing,
 * until it has been quiet for a while. Each line then gives the latest, and how many there were.
 */
final class Chatter {
  private static final int AT_ONCE = 20;
  private static final long THEN_EVERY = millis(120_000);
  private static final long QUIET = millis(600_000);

  private record Subject(String drive, AuditKind kind, String name) {}

  private static final class Run {
    final Ration singly = new Ration(AT_ONCE, THEN_EVERY);
    @Nullable Tally tally;
    long lastAt;
  }

  private final Map<Subject, Run> runs = new LinkedHashMap<>();
  private final Consumer<AuditLine> out;

  Chatter(Consumer<AuditLine> out) {
    this.out = out;
  }

  void accept(AuditLine line, long now) {
    Run run = runs.computeIfAbsent(subjectOf(line.entry()), any -> new Run());
    run.lastAt = now;
    if (run.tally == null && run.singly.tryTake(now)) {
      out.accept(line);
    } else {
      run.tally = requireNonNullElseGet(run.tally, Tally::new);
      run.tally.add(line, now);
    }
  }

  void passOnDue(long now) {
    for (Iterator<Run> all = runs.values().iterator(); all.hasNext(); ) {
      Run run = all.next();
      boolean over = now - QUIET >= run.lastAt;
      if (run.tally != null) {
        run.tally.takeIfDue(over ? Clock.NEVER : now).ifPresent(out);
      }
      if (over) {
        all.remove();
      }
    }
  }

  /** What comes and what goes share a subject, so that the last line tells how things stand. */
  private static Subject subjectOf(AuditEntry entry) {
    String name =
        switch (entry.kind()) {
          case PARAMETER, ALARM -> entry.action();
          case TRIP ->
              String.valueOf(requireNonNullElse(entry.values().after(), entry.values().before()));
          default -> "";
        };
    return new Subject(entry.drive(), entry.kind(), name);
  }
}
