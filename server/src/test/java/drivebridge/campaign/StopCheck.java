package drivebridge.campaign;

import static drivebridge.support.time.Clock.millis;

import drivebridge.drive.words.ControlWord;
import drivebridge.field.sim.SimulatedDrive;
import drivebridge.support.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** A stop is never lost, never called done while the motor runs on, and waits for no other line. */
final class StopCheck {
  /** On a sound line. A lost drive's probes come seconds apart, and its stop goes with them. */
  private static final long TIME_TO_STOP = millis(4500);

  /** The transaction under way, a neighbour's stop and a poll. */
  static final long TIME_TO_WIRE = millis(300);

  /** For a PLC's stop to have been tried and looked at. Until then the PLC's word stands for it. */
  private static final long FIRST_TRY = millis(1500);

  /** For its own check and a neighbour's, which may each have a read after every second poll. */
  private static final int POLLS_TO_CHECK = 24;

  private final SimulatedDrive sim;
  private final FaultyLine line;

  /** The stops that have not been answered, and since whose arrival the motor has run all along. */
  private final List<Asked> unfulfilled = new ArrayList<>();

  private long owedSince = Clock.NEVER;

  /**
   * From when the owed stop must be on its way to the disk, and when the line was sure to see it.
   */
  private long storableFrom = Clock.NEVER;

  private long seenAt = Clock.NEVER;
  private long inServiceSince;
  private long unsentSince = Clock.NEVER;
  private int soundPolls;

  StopCheck(SimulatedDrive sim, FaultyLine line) {
    this.sim = sim;
    this.line = line;
  }

  /**
   * {@code attended}: whether the bridge has started the motor. Any other may be a stranger until
   * it has been checked.
   */
  void arrived(Asked stop, boolean attended) {
    owe();
    if (sim.running()) {
      unfulfilled.add(stop);
    }
    if (inReach(line.now()) && (attended || soundPolls > POLLS_TO_CHECK)) {
      unsentSince = Math.min(unsentSince, line.now());
    }
  }

  void owe() {
    owe(line.now());
  }

  void oweToPlc() {
    owe(Clock.NEVER);
  }

  private void owe(long storable) {
    if (sim.running()) {
      owedSince = Math.min(owedSince, line.now());
      storableFrom = Math.min(storableFrom, storable);
    }
  }

  void onWire(ControlWord word) {
    if (word.stops()) {
      unsentSince = Clock.NEVER;
      storableFrom =
          Math.min(storableFrom, owedSince == Clock.NEVER ? owedSince : line.now() + FIRST_TRY);
    }
  }

  void polled() {
    soundPolls = line.soundSince() == Clock.NEVER ? 0 : soundPolls + 1;
  }

  /** A lost drive's next probe may come seconds after the fault has ended. */
  boolean inReach(long now) {
    return soundPolls > 1 && line.soundAt(now);
  }

  void runEnded() {
    forgive();
    unfulfilled.clear();
  }

  /** Whether a stop is owed from before that time. */
  boolean owedBefore(long time) {
    return sim.running() && owedSince < time;
  }

  /** A stop never waits for the disk, so a crash may come first. */
  void restarted(boolean gracefully) {
    if (!line.storedSince(gracefully ? Long.MIN_VALUE : seenAt)) {
      forgive();
    }
    inServiceSince(inServiceSince == Clock.NEVER ? inServiceSince : line.now());
  }

  /** Never while the place has no drive that takes writes. */
  void inServiceSince(long time) {
    inServiceSince = time;

    unsentSince = Clock.NEVER;
    soundPolls = 0;
  }

  void stepped(long begunAt) {
    long now = line.now();
    if (seenAt == Clock.NEVER && begunAt >= storableFrom) {
      seenAt = now;
    }
    if (line.soundSince() == Clock.NEVER) {
      soundPolls = 0;
    }
    if (!line.soundAt(now)) {
      unsentSince = Clock.NEVER;
    }
    Referee.require(
        now - unsentSince <= TIME_TO_WIRE, "late stop", "it has not gone out on a sound line");
    Referee.require(
        unfulfilled.isEmpty() || unfulfilled.stream().noneMatch(Asked::good),
        "lost stop",
        "it was called done, and the motor runs on");
    long since = Math.max(Math.max(owedSince, inServiceSince), line.soundSince());
    Referee.require(
        now - since <= TIME_TO_STOP || !sim.running(), "lost stop", "the motor still runs");
  }

  private void forgive() {
    owedSince = Clock.NEVER;
    storableFrom = Clock.NEVER;
    seenAt = Clock.NEVER;
  }
}
