package drivebridge.front.profibus.setup;

import static drivebridge.support.time.Clock.millis;

/**
 * What the master must be set to for so many stations of the bridge, and what that costs. Times are
 * in nanoseconds, for PPO 1.
 */
public record BusParameters(SlotTime slot, int stations) {
  /** The pause of the process that the retries should outlast. */
  private static final long PAUSE = millis(175);

  private static final int FEWEST_RETRIES = 3;

  /** The most that STEP 7 takes. */
  private static final int MOST_RETRIES = 15;

  /** STEP 7 wants the slot time this much above max Tsdr. */
  private static final int ABOVE_MAX_TSDR_BITS = 15;

  private static final int FRAME_BITS = 21 * 11;
  private static final int SYNC_BITS = 33;
  private static final int MIN_TSDR_BITS = 11;

  /** Assumed for a PC and its adapter. */
  private static final long TURNAROUND = millis(5) / 2;

  /** For longer modules, a token and what has not been thought of. */
  private static final double WATCHDOG_RESERVE = 1.25;

  int maxTsdrBits() {
    return Math.min(slot.rate().maxTsdrBits(), slot.bits() - ABOVE_MAX_TSDR_BITS);
  }

  public int retries() {
    int attempts = (int) Math.ceil((double) PAUSE / unansweredAttempt());
    return Math.max(FEWEST_RETRIES, Math.min(MOST_RETRIES, attempts - 1));
  }

  /** How long the master keeps asking a silent station. */
  long allAttempts() {
    return (retries() + 1) * unansweredAttempt();
  }

  /** What a slave with a PROFIBUS chip adds to the cycle. */
  long otherSlave() {
    return slot.rate().nanos(SYNC_BITS + 2 * FRAME_BITS + MIN_TSDR_BITS);
  }

  long cycle(int otherSlaves) {
    long turnaround = Math.max(TURNAROUND, slot.rate().nanos(MIN_TSDR_BITS));
    return otherSlaves * otherSlave()
        + stations * (slot.rate().nanos(SYNC_BITS + 2 * FRAME_BITS) + turnaround);
  }

  /**
   * When the PC dies, each of its stations uses up its attempts in one cycle, and the other slaves
   * wait. The search for other masters may add a slot.
   */
  public int watchdogMs(int otherSlaves) {
    long longestCycle = otherSlaves * otherSlave() + stations * allAttempts() + slot.nanos();
    return 100 * (int) Math.ceil(WATCHDOG_RESERVE * longestCycle / millis(100));
  }

  private long unansweredAttempt() {
    return slot.rate().nanos(SYNC_BITS + FRAME_BITS + slot.bits());
  }
}
