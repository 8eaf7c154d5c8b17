package drivebridge.campaign;

import static drivebridge.time.Clock.millis;

import drivebridge.drive.ControlWord;
import drivebridge.sim.SimulatedDrive;
import drivebridge.time.Clock;
import java.util.ArrayList;
import java.util.List;

/** A stop is never lost, never called done while the motor runs on, and waits for no other line. */
final class StopCheck {
  /** On a sound line. A lost drive's probes come seconds apart, and its stop goes with them. */
  private static final long TIME_TO_STOP = millis(4500);

  /** The transaction under way, a neighbour's stop and a poll. */
  static final long TIME_TO_WIRE = millis(300);

  private final SimulatedDrive sim;
  private final FaultyLine line;

  /** The stops that have not been answered, and since whose arrival the motor has run all along. */
  private final List<Asked> unfulfilled = new ArrayList<>();

  private long owedSince = Clock.NEVER;
  private long unsentSince = Clock.NEVER;
  private int soundPolls;

  /** Who started the present run, for as long as nobody else may have taken it over. */
  private Object starter;

  StopCheck(SimulatedDrive sim, FaultyLine line) {
    this.sim = sim;
    this.line = line;
  }

  void arrived(Asked stop) {
    owe();
    if (sim.running()) {
      unfulfilled.add(stop);
    }
    if (inReach(line.now())) {
      unsentSince = Math.min(unsentSince, line.now());
    }
  }

  void owe() {
    if (sim.running()) {
      owedSince = Math.min(owedSince, line.now());
    }
  }

  void mayTakeOver(Object controller) {
    starter = controller.equals(starter) ? starter : null;
  }

  void lost(Object controller) {
    if (controller.equals(starter)) {
      owe();
    }
  }

  boolean startedBy(Object controller) {
    return controller.equals(starter);
  }

  void started(List<Object> askers) {
    Object asker = askers.size() == 1 ? askers.get(0) : null;
    starter = asker instanceof Plc plc && !plc.stopsOnLoss ? null : asker;
    owedSince = Clock.NEVER;
  }

  void onWire(ControlWord word) {
    unsentSince = word.stops() ? Clock.NEVER : unsentSince;
  }

  void polled() {
    soundPolls = line.soundSince() == Clock.NEVER ? 0 : soundPolls + 1;
  }

  /** A lost drive's next probe may come seconds after the fault has ended. */
  boolean inReach(long now) {
    return soundPolls > 1 && line.soundAt(now);
  }

  /** Notes a motor that no longer runs. */
  void follow() {
    if (!sim.running()) {
      owedSince = Clock.NEVER;
      starter = null;
      unfulfilled.clear();
    }
  }

  /** {@code since}: what is owed only from after that time does not count. */
  void requireNothingOwed(long since, String otherwise) {
    Referee.require(
        !sim.running() || (owedSince > since && starter == null), "lost stop", otherwise);
  }

  void restarted(boolean stopsCalledDone) {
    if (stopsCalledDone) {
      requireNothingOwed(
          Clock.NEVER - 1, "the bridge shut down without it, and called that a success");
    }
    owedSince = Clock.NEVER;
    unsentSince = Clock.NEVER;
    soundPolls = 0;
    starter = null;
  }

  void check() {
    long now = line.now();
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
    boolean overdue = now - Math.max(owedSince, line.soundSince()) > TIME_TO_STOP;
    Referee.require(!overdue || !sim.running(), "lost stop", "the motor still runs");
  }
}
