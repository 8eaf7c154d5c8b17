package drivebridge.gateway.control;

import static drivebridge.support.time.Clock.millis;

import drivebridge.support.time.Clock;

/**
 * The drive's entry in the journal, and how much of it the disk is sure to hold.
 *
 * @param lapsesAt when a duty that is no longer needed is taken out
 * @param leastOnDisk the least duty that a crash would leave
 * @param putBackOnDisk whether a crash might leave words to be put back
 * @param stored whether the disk holds {@code owed}
 */
public record JournalEntry(
    Owed owed, long lapsesAt, Duty leastOnDisk, boolean putBackOnDisk, boolean stored) {
  static final JournalEntry EMPTY =
      new JournalEntry(Owed.NOTHING, Clock.NEVER, Duty.NONE, false, true);

  /** So that a motor which is started again and again waits for the disk only once. */
  static final long LINGER = millis(30_000);

  /** Longer than a start may wait. */
  static final long FOR_A_START = millis(3000);

  /** Whether a crash would be answered rightly, after a start under that duty. */
  boolean allowsStart(Duty duty) {
    return leastOnDisk.covers(duty) && !putBackOnDisk;
  }

  JournalEntry owing(Owed next, long nextLapse) {
    return new JournalEntry(
        next,
        nextLapse,
        leastOnDisk.atMost(next.duty()),
        putBackOnDisk || !next.putBack().isEmpty(),
        stored && next.equals(owed));
  }

  JournalEntry raised(Duty duty, long nextLapse) {
    return owing(owed.with(owed.duty().atLeast(duty)), nextLapse);
  }

  JournalEntry lapsed() {
    return owing(owed, 0);
  }

  JournalEntry asStored() {
    return new JournalEntry(owed, lapsesAt, owed.duty(), !owed.putBack().isEmpty(), true);
  }

  /** Follows what is needed. A duty rises at once, and falls when it lapses. */
  JournalEntry following(Owed needed, Stop stop, Motor motor, long now) {
    if (needed.duty().covers(owed.duty())) {
      return owing(needed, Clock.NEVER);
    }
    // A motor that has been handed off must not be stopped by the next crash.
    long lapse =
        stop.pending()
            ? Clock.NEVER
            : lapsesAt != Clock.NEVER ? lapsesAt : motor.runEnded() ? now + LINGER : now;
    return lapse <= now ? owing(needed, Clock.NEVER) : owing(needed.with(owed.duty()), lapse);
  }
}
