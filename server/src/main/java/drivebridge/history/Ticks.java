package drivebridge.history;

import java.time.Instant;

/** Calendar time in steps of 100 ns since 1970, which keeps an OPC UA timestamp exactly. */
public final class Ticks {
  public static final long SECOND = 10_000_000;

  private Ticks() {}

  public static long of(Instant time) {
    return time.getEpochSecond() * SECOND + time.getNano() / 100;
  }
}
