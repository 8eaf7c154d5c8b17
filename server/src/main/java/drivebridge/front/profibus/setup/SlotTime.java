package drivebridge.front.profibus.setup;

import static drivebridge.support.time.Clock.millis;

/**
 * How long the master waits for an answer to begin, and the bridge's own times that follow from it,
 * in nanoseconds.
 */
public record SlotTime(BusRate rate, int bits) {
  /** The most that a master's 16 bits can hold. */
  public static final int LONGEST_BITS = 0xFFFF;

  /** For the adapter's delay in both directions. It has not been measured on hardware. */
  private static final long MARGIN = millis(3);

  /** A UART's FIFO can hold the end of a frame for four characters. */
  private static final int FIFO_BITS = 44;

  /** An adapter that is set up right hands bytes over this often, or a character later. */
  private static final long SHORTEST_PAUSE = millis(2);

  /** Leaves 2 ms to answer in. */
  private static final long SHORTEST = millis(5);

  /** No adapter holds bytes back for so long. */
  private static final long LONGEST_PAUSE = millis(20);

  /** The part of the time to answer that is worth a wake-up to save. */
  private static final long AMPLE = millis(20);

  /** The port of a silent bus is looked at this often. */
  public static final long IDLE_LOOK = millis(20);

  /** The fewest bits in which a PC can answer at that rate. */
  public static int shortestBits(BusRate rate) {
    return (int) Math.ceil(SHORTEST * (double) rate.baud() / 1e9);
  }

  public long nanos() {
    return rate.nanos(bits);
  }

  /** No answer is sent once its request may be older than this. */
  public long timeToAnswer() {
    return nanos() - MARGIN - Math.min(rate.nanos(FIFO_BITS), (nanos() - SHORTEST) / 2);
  }

  /**
   * How often the port of a live bus is looked at. A request may seem this much older than it is.
   */
  public long lookInterval() {
    return Math.min(IDLE_LOOK, Math.max(timeToAnswer() / 8, timeToAnswer() - AMPLE));
  }

  /**
   * A frame that pauses so long may be cut off. It leaves time to answer a request behind that
   * frame.
   */
  public long framePause() {
    return Math.min(LONGEST_PAUSE, Math.max(SHORTEST_PAUSE + rate.nanos(11), nanos() / 3));
  }
}
