package drivebridge.gateway.snapshot;

/** How each {@link Counter} of one drive stands. Immutable. */
public final class Counters {
  private final long[] totals;

  /** {@code totals} has one for each counter, in their order. */
  public Counters(long[] totals) {
    this.totals = totals.clone();
  }

  public long of(Counter counter) {
    return totals[counter.ordinal()];
  }
}
