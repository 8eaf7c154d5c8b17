package drivebridge.front.opcua.limits;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Clock;

/** Keeps a warning that clients can cause at will to one a minute. Thread-safe. */
public final class WarningThrottle {
  private static final long PAUSE = millis(60_000);

  private final Clock clock;
  private long nextAt = Long.MIN_VALUE;

  public WarningThrottle(Clock clock) {
    this.clock = clock;
  }

  /** Whether to give it now. */
  public synchronized boolean due() {
    boolean due = clock.nanos() >= nextAt;
    nextAt = due ? clock.nanos() + PAUSE : nextAt;
    return due;
  }
}
