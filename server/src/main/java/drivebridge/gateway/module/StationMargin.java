package drivebridge.gateway.module;

/**
 * How near a station has come to failing, since it was taken into service.
 *
 * @param retries requests that the master has sent again
 * @param withheld answers that were not sent, since they might have been late
 * @param badFrames damaged or cut-off frames on the whole bus
 * @param longestTurnaroundMs of an answer that was sent, from the earliest time at which its
 *     request can have come
 * @param slotTimeMs what that must stay below
 */
public record StationMargin(
    long retries, long withheld, long badFrames, double longestTurnaroundMs, double slotTimeMs) {
  public static final StationMargin NONE = new StationMargin(0, 0, 0, 0, 0);
}
