package drivebridge.tools.commissioning;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.Registers;
import drivebridge.field.modbus.frames.Request;
import drivebridge.field.modbus.frames.Timing;
import java.time.Duration;

/**
 * How long a round of a scan still takes. Nearly all its polls meet silence, whose length follows
 * from the line's timing. The pace so far would mislead, since a drive that answers is asked much
 * more.
 */
final class ScanEstimate {
  /** Counted as spent just as planned, so that one slow poll does not set the pace. */
  private static final long BALLAST = millis(3000);

  private final ProgressListener listener;
  private long plannedSoFar = BALLAST;
  private long spentSoFar = BALLAST;
  private long plannedLeft;
  private long done;
  private long all;

  ScanEstimate(ProgressListener listener) {
    this.listener = listener;
  }

  /** The nanoseconds of a poll that nobody answers. */
  static long silentPoll(Timing timing) {
    var poll =
        new Request.Read(1, Registers.STATUS_BLOCK.address(), Registers.STATUS_BLOCK.count());
    return timing.sending(poll) + millis(timing.timeoutMs());
  }

  void begin(String work, long polls, long plannedNanos) {
    done = 0;
    all = polls;
    plannedLeft = plannedNanos;
    listener.round(work, left());
  }

  /** One poll is done with, or left out. */
  void passed(Timing timing) {
    plannedLeft -= silentPoll(timing);
    listener.progress(++done, all, left());
  }

  /** A gateway or an adapter can make silence last longer than planned. */
  void measured(Timing timing, long silentNanos) {
    plannedSoFar += silentPoll(timing);
    spentSoFar += silentNanos;
  }

  private Duration left() {
    return Duration.ofNanos(Math.round((double) plannedLeft * spentSoFar / plannedSoFar));
  }
}
