package drivebridge.front.profibus;

import static drivebridge.support.time.Clock.millis;

import drivebridge.front.profibus.setup.SlotTime;
import drivebridge.gateway.module.StationMargin;

/** Keeps a station's {@link StationMargin}. */
final class MarginMeter {
  /**
   * On a bad bus the counts change all the time, and each change that is shown wakes the drive's
   * line.
   */
  private static final long SHOW_EVERY = millis(250);

  private long retries;
  private long withheld;
  private long badFrames;
  private long longestTurnaround;
  private long slotTime;
  private StationMargin shown = StationMargin.NONE;
  private long showAt;

  void retried() {
    retries++;
  }

  void withheld() {
    withheld++;
  }

  void answered(long turnaround) {
    longestTurnaround = Math.max(longestTurnaround, turnaround);
  }

  void follow(SlotTime slot, long newBadFrames) {
    slotTime = slot.nanos();
    badFrames += newBadFrames;
  }

  StationMargin shown(long now) {
    if (now >= showAt) {
      showAt = now + SHOW_EVERY;
      double longest = milliseconds(longestTurnaround);
      shown = new StationMargin(retries, withheld, badFrames, longest, milliseconds(slotTime));
    }
    return shown;
  }

  private static double milliseconds(long nanos) {
    return Math.round(nanos / 1e4) / 100.0;
  }
}
