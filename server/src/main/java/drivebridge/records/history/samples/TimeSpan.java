package drivebridge.records.history.samples;

/**
 * A stretch of time in {@link Ticks}, read from its start to just short of its end (OPC UA Part 11,
 * 3.1.8). One that ends where it starts holds that one instant.
 */
public record TimeSpan(long start, long end) {
  /** From the start on, for as long as there is anything. */
  public static TimeSpan from(long start, boolean forward) {
    return new TimeSpan(start, forward ? Long.MAX_VALUE : Long.MIN_VALUE);
  }

  public boolean open() {
    return end == Long.MAX_VALUE || end == Long.MIN_VALUE;
  }

  public boolean forward() {
    return start <= end;
  }

  public long earliest() {
    return forward() ? start : end + 1;
  }

  public long latest() {
    return start < end ? end - 1 : start;
  }

  public boolean contains(long time) {
    return time >= earliest() && time <= latest();
  }
}
