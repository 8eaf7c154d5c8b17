package drivebridge.support.time;

import java.time.Instant;
import java.util.concurrent.locks.LockSupport;

final class SystemClock implements Clock {
  static final Clock INSTANCE = new SystemClock();

  private final long origin = System.nanoTime();

  private SystemClock() {}

  @Override
  public long nanos() {
    return System.nanoTime() - origin;
  }

  @Override
  public Instant now() {
    return Instant.now();
  }

  @Override
  public void park(long deadline) {
    LockSupport.parkNanos(deadline - nanos());
  }
}
