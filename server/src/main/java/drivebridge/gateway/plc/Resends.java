package drivebridge.gateway.plc;

/** Bounds how often a value is sent again that the drive has acknowledged, and does not show. */
final class Resends {
  /** A drive may be set to refuse a direction, or to limit a frequency. */
  private static final int MOST = 3;

  private int value = -1;
  private int count;

  /** Takes what a poll says of an acknowledged value, and returns whether to send it again. */
  boolean due(int wanted, boolean shown) {
    count = shown || wanted != value ? 0 : count;
    value = wanted;
    boolean again = !shown && count < MOST;
    count += again ? 1 : 0;
    return again;
  }
}
