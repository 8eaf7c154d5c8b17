package drivebridge.records.history.samples;

import java.time.Instant;

/** Calendar time in steps of 100 ns since 1970, which keeps an OPC UA timestamp exactly. */
public final class Ticks {
  public static final long SECOND = 10_000_000;

  public static final long MILLISECOND = SECOND / 1000;

  private Ticks() {}

  public static Instant toInstant(long ticks) {
    return Instant.ofEpochSecond(Math.floorDiv(ticks, SECOND), Math.floorMod(ticks, SECOND) * 100);
  }

  public static long of(Instant time) {
    return time.getEpochSecond() * SECOND + time.getNano() / 100;
  }
}
