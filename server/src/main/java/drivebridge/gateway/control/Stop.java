package drivebridge.gateway.control;

import drivebridge.drive.words.ControlWord;
import drivebridge.gateway.model.Outcome;
import drivebridge.support.time.Clock;

/**
 * A drive's stop: the one command that is repeated, and kept until it is done (rule 5). A drive
 * acknowledges a stop that it ignores, so only a poll after that can show it done.
 */
public sealed interface Stop {
  int TRIES_AT_ONCE = 3;

  /** No stop is owed. */
  record None() implements Stop {}

  /** It is in its first tries, and goes ahead of everything. */
  record Sending(ControlWord word, int tries, boolean reported) implements Stop {}

  /** The drive has acknowledged it. */
  record AwaitingPoll(int tries, boolean reported) implements Stop {}

  /**
   * Its first tries have failed.
   *
   * @param renewableAt until then a further stop gets no first tries of its own
   * @param refused whether the drive has answered the last try, and no poll has failed since
   */
  record Kept(long retryAt, long renewableAt, boolean refused) implements Stop {}

  /** The drive has refused it, and a poll is to show whether its motor is still at rest. */
  record Refused(Outcome refusal, boolean reported) implements Stop {}

  /** The motor runs on, since its run command does not come from the bus. */
  record Ignored() implements Stop {}

  /** It waits until the drive is known to take the word for a stop (rule 14). */
  record Withheld(boolean reported) implements Stop {}

  /** A poll shows it done, but the drive has not fitted yet, and so may be another one. */
  record Unproven(boolean reported) implements Stop {}

  default boolean pending() {
    return !(this instanceof None);
  }

  /** Whether somebody has been told that it is kept. */
  default boolean reported() {
    return pending();
  }

  default boolean awaitsCheck() {
    return this instanceof Withheld || this instanceof Unproven;
  }

  default int tries() {
    return this instanceof Kept ? TRIES_AT_ONCE : 0;
  }

  /** Only the stop is repeated, and not a change of direction that came in the same word. */
  default ControlWord word() {
    return ControlWord.STOP;
  }

  /** Whether it is about to be settled, so that a command behind it waits. */
  default boolean underWay(Motor motor) {
    return this instanceof Sending
        || this instanceof Refused
        || (awaitsCheck() && !reported())
        || (this instanceof AwaitingPoll && !motor.lost());
  }

  /** Whether it has failed, or cannot be expected to work. */
  default boolean inTrouble(Motor motor) {
    return reported()
        || awaitsCheck()
        || (this instanceof Sending
            && (tries() > 0 || motor.lost() || !motor.status().runFromBus()));
  }

  default Need need(Motor motor, Identity identity) {
    boolean pollNow =
        this instanceof Refused
            || (this instanceof Withheld && motor.sight() == Motor.Sight.UNSEEN)
            || (this instanceof Unproven && identity.fits());
    long pollAt = pollNow ? 0 : motor.pollAt();
    return this instanceof Kept kept
        ? new Need(false, tries(), kept.retryAt(), pollAt, !kept.refused())
        : new Need(this instanceof Sending, tries(), Clock.NEVER, pollAt, this instanceof Sending);
  }

  default Stop at(long now) {
    return this instanceof Kept kept
        ? new Kept(
            kept.retryAt() > now ? kept.retryAt() : 0,
            kept.renewableAt() > now ? kept.renewableAt() : 0,
            kept.refused())
        : this;
  }
}
