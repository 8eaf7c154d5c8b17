package drivebridge.support.time;

/** Shows another thread that a periodic task still runs. */
public final class Heartbeat {
  /** Far more than any task's period, and than a pause of the collector. */
  private static final long RECENT = Clock.millis(10_000);

  private final Clock clock;
  private volatile long last = Long.MIN_VALUE;

  public Heartbeat(Clock clock) {
    this.clock = clock;
  }

  public void beat() {
    last = clock.nanos();
  }

  public boolean isRecent() {
    return last > clock.nanos() - RECENT;
  }
}
