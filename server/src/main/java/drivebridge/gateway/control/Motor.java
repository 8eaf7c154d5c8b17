package drivebridge.gateway.control;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.StatusWord;
import drivebridge.support.time.Clock;

/**
 * What is known of a motor. This is the one judge of whether a poll is recent enough.
 *
 * @param status the last that was polled, which says nothing of now unless it is {@link #known()}
 * @param showsAt from when a poll is sure to show the last start or stop
 * @param freshUntil until when a write counts as going straight after the last poll
 */
public record Motor(
    Sight sight, Run run, StatusWord status, Fault fault, long showsAt, long freshUntil) {
  /** What the last poll is worth. */
  public enum Sight {
    UNSEEN,
    LOST,
    /** The drive is lost, but has just acknowledged a stop. */
    HEARD,
    /** Something has been written since that may have changed the status. */
    OUTDATED,
    POLLED
  }

  /** The run command, as last known. It outlasts a lost link. */
  public enum Run {
    UNKNOWN,
    NONE,
    /** A start may have been taken, and is yet to show. */
    STARTING,
    IN_FORCE,
    /** A stop has been acknowledged, and is yet to show. */
    STOPPING,
    /** A stop has been acknowledged after a start, and neither has shown yet. */
    ABORTING
  }

  /** What the word at 0x2100 says. */
  public enum Fault {
    NONE,
    WARNING,
    TRIP,
    /** A stop has been done since the trip, so that a reset finds no run command. */
    STOPPED_TRIP
  }

  /** No manual says how soon the status word follows a command; this errs on the slow side. */
  public static final long TIME_TO_SHOW = millis(250);

  static final Motor UNSEEN =
      new Motor(Sight.UNSEEN, Run.UNKNOWN, new StatusWord(0), Fault.NONE, 0, 0);

  public boolean known() {
    return sight == Sight.POLLED || sight == Sight.OUTDATED;
  }

  /** Whether a run command is known to be in force, with no stop still to show. */
  public boolean running() {
    return known() && status.running() && !stopping();
  }

  /** Whether no run command is in force, nor still to show. The motor may be slowing down. */
  public boolean notRunning() {
    return known() && !status.running() && (run == Run.NONE || run == Run.STOPPING);
  }

  public boolean atRest() {
    return notRunning() && status.atRest();
  }

  /** Whether it had no run command when it was last seen, and has been given none since. */
  public boolean runEnded() {
    return run == Run.NONE;
  }

  boolean wasLeftRunning() {
    return run == Run.STARTING || (status.running() && status.runFromBus());
  }

  boolean lost() {
    return sight == Sight.LOST || sight == Sight.HEARD;
  }

  boolean stopping() {
    return run == Run.STOPPING || run == Run.ABORTING;
  }

  boolean tripped() {
    return fault == Fault.TRIP || fault == Fault.STOPPED_TRIP;
  }

  boolean justPolled(long now) {
    return sight == Sight.POLLED && now < freshUntil;
  }

  /** When a poll is wanted, to show what a stop has done. A lost drive gets one try. */
  long pollAt() {
    return !stopping() || sight == Sight.LOST ? Clock.NEVER : sight == Sight.POLLED ? showsAt : 0;
  }

  Motor at(long now) {
    return new Motor(
        sight, run, status, fault, showsAt > now ? showsAt : 0, freshUntil > now ? freshUntil : 0);
  }

  Motor polled(StatusWord shown, Fault shownFault, long nextFreshUntil) {
    boolean tooSoon =
        showsAt > 0
            && switch (run) {
              case STARTING -> !shown.running();
              case STOPPING -> shown.running() && shown.runFromBus();
              default -> true;
            };
    boolean stillStopped =
        fault == Fault.STOPPED_TRIP && shownFault == Fault.TRIP && known() && shown.equals(status);
    return new Motor(
        Sight.POLLED,
        tooSoon ? run : shown.running() ? Run.IN_FORCE : Run.NONE,
        shown,
        stillStopped ? fault : shownFault,
        tooSoon ? showsAt : 0,
        nextFreshUntil);
  }

  Motor started(long now) {
    Fault uncleared = tripped() ? Fault.TRIP : fault;
    return new Motor(sight, Run.STARTING, status, uncleared, now + TIME_TO_SHOW, 0);
  }

  Motor stopAcknowledged(long now) {
    boolean startUnseen = showsAt > 0 && (run == Run.STARTING || run == Run.ABORTING);
    return new Motor(
        lost() ? Sight.HEARD : outdated().sight,
        startUnseen ? Run.ABORTING : Run.STOPPING,
        status,
        fault,
        // A further stop keeps the deadline, or a stream of stops would never be answered.
        startUnseen && run == Run.ABORTING ? showsAt : now + TIME_TO_SHOW,
        0);
  }

  Motor stopSettled() {
    return tripped()
        ? new Motor(sight, run, status, Fault.STOPPED_TRIP, showsAt, freshUntil)
        : this;
  }

  Motor outdated() {
    return known() ? seen(Sight.OUTDATED) : this;
  }

  Motor seen(Sight next) {
    return new Motor(next, run, status, fault, showsAt, 0);
  }
}
