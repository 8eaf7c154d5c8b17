package drivebridge.records.counters;

import drivebridge.gateway.model.OperationTotals;
import drivebridge.gateway.snapshot.DriveSnapshot;
import org.jspecify.annotations.Nullable;

/** Adds up what one drive's snapshots show, by the monotonic clock. Thread-safe. */
final class DriveMeter {
  /** Beyond a cycle. Nothing is known of a longer pause, as when the process was frozen. */
  private static final long LONGEST_PAUSE_MS = 10_000;

  private OperationTotals counted = OperationTotals.ZERO;
  private long lastMs;
  private boolean answered;

  /**
   * Null until the drive has been seen, since a motor that is found running has not been seen to
   * start.
   */
  private @Nullable Boolean executing;

  synchronized void accept(DriveSnapshot snapshot, long nanos, int cycleMs) {
    long nowMs = nanos / 1_000_000;
    ItemState state = snapshot.link().lost() ? null : ItemState.of(snapshot).value();
    if (state != null) {
      long elapsed = answered && nowMs - lastMs <= cycleMs + LONGEST_PAUSE_MS ? nowMs - lastMs : 0;
      boolean executes = state == ItemState.EXECUTING;
      counted =
          counted.plus(
              new OperationTotals(
                  elapsed,
                  executes && Boolean.TRUE.equals(executing) ? elapsed : 0,
                  executes && Boolean.FALSE.equals(executing) ? 1 : 0));
      executing = executes;
    }
    answered = state != null;
    lastMs = nowMs;
  }

  /** What has been counted since the last call. */
  synchronized OperationTotals take() {
    OperationTotals taken = counted;
    counted = OperationTotals.ZERO;
    return taken;
  }
}
