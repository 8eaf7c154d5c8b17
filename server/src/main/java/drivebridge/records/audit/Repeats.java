package drivebridge.records.audit;

import static drivebridge.support.time.Clock.millis;
import static java.util.Objects.requireNonNull;

import drivebridge.gateway.model.AuditValues;
import drivebridge.support.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Folds a stream of setpoints, and what is refused again and again, into few lines. No start, stop
 * or change that was done is ever folded, and a drive's lines keep their order.
 */
final class Repeats {
  /** Of a run, so that a person's few tries all have their lines. */
  private static final int WRITTEN_SINGLY = 5;

  private static final long RUN_ENDS = millis(600_000);
  private static final int MOST_RUNS = 4000;

  private static final class Run {
    final Tally tally = new Tally();
    long length;
    long lastAt;
  }

  /** By what their entries have in common. */
  private final Map<AuditEntry, Run> runs = new LinkedHashMap<>();

  private final Consumer<AuditLine> out;

  Repeats(Consumer<AuditLine> out) {
    this.out = out;
  }

  void accept(AuditLine line, long now) {
    AuditEntry entry = line.entry();
    AuditEntry key =
        entry.like(entry.isSetpoint() || entry.isCheap() ? AuditValues.NONE : entry.values());
    boolean foldable = entry.isCheap() || entry.isSetpoint() || entry.isWord() || !entry.isGood();
    if (!entry.isCheap() && !entry.isSetpoint() && !runs.containsKey(key)) {
      makeWayFor(entry);
    }
    // What anyone can cause leaves room for the streams.
    boolean room = runs.size() < (entry.isCheap() ? MOST_RUNS / 2 : MOST_RUNS);
    Run run = foldable && room ? runs.computeIfAbsent(key, any -> new Run()) : runs.get(key);
    if (run == null || ++run.length <= WRITTEN_SINGLY) {
      out.accept(line);
    } else {
      run.tally.add(line, now);
    }
    if (run != null) {
      run.lastAt = now;
    }
  }

  void passOnDue(long now) {
    runs.values().forEach(run -> run.tally.takeIfDue(now).ifPresent(out));
    end(key -> now - RUN_ENDS >= requireNonNull(runs.get(key)).lastAt);
  }

  /**
   * After a command or a changed word, the same word may act anew. One more word of a client's
   * cycle ends nothing.
   */
  private void makeWayFor(AuditEntry entry) {
    List<AuditEntry> ofDrive =
        runs.keySet().stream()
            .filter(key -> !key.isCheap() && key.drive().equals(entry.drive()))
            .toList();
    if (!entry.isWord() || ofDrive.stream().anyMatch(key -> key.action().equals(entry.action()))) {
      end(ofDrive::contains);
    } else {
      ofDrive.forEach(
          key -> requireNonNull(runs.get(key)).tally.takeIfDue(Clock.NEVER).ifPresent(out));
    }
  }

  private void end(Predicate<AuditEntry> which) {
    for (AuditEntry key : runs.keySet().stream().filter(which).toList()) {
      requireNonNull(runs.remove(key)).tally.takeIfDue(Clock.NEVER).ifPresent(out);
    }
  }
}
