package drivebridge.support.time;

/**
 * Allows a burst, and then one in each interval. Times are in ns. Threads may share only {@link
 * #tryTake}.
 */
public final class Ration {
  private final int burst;
  private final long interval;
  private long freeAt = Long.MIN_VALUE;

  public Ration(int burst, long interval) {
    this.burst = burst;
    this.interval = interval;
  }

  /** For a warning that clients can cause at will. */
  public static Ration oneAMinute() {
    return new Ration(0, Clock.millis(60_000));
  }

  public synchronized boolean tryTake(long now) {
    boolean allowed = allows(now);
    if (allowed) {
      take(now);
    }
    return allowed;
  }

  public boolean allows(long now) {
    return now >= freeAt;
  }

  /** One that is taken out of turn puts the next off by no more than an interval. */
  public void take(long now) {
    freeAt = Math.min(Math.max(freeAt, now - burst * interval), now) + interval;
  }
}
