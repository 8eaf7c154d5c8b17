package drivebridge.explorer;

import drivebridge.gateway.control.Control;
import drivebridge.gateway.control.Owed;
import drivebridge.gateway.control.RunPermit;
import drivebridge.gateway.model.Controller;

/**
 * One state of the exploration: the machine that ships, the drive and the disk as they really are,
 * and what the rules promise by now.
 *
 * @param blank whether a new drive is in place, and has not been given its parameters
 */
record World(
    State state,
    Drive drive,
    Peer peer,
    Owed disk,
    People people,
    Promises promises,
    boolean blank) {
  Control control() {
    return state.control;
  }

  /** Who can command the drive. */
  enum Who {
    A(new Controller("A", "client")),
    B(new Controller("B", "client")),
    PLC(Controller.plc(2));

    final Controller controller;

    Who(Controller controller) {
      this.controller = controller;
    }

    int bit() {
      return 1 << ordinal();
    }
  }

  /** What answers at the drive's place, and what a check would have found of it by now. */
  enum Peer {
    UNCHECKED,
    FITS,
    /** It is the drive that is meant, but something speaks against it. */
    DOUBTED,
    /** Another of Delta's, at rest. The drive that is meant runs on out of reach. */
    OTHER_DELTA,
    /** It takes our stop for a start. */
    OTHER_MAKE;

    boolean isMeant() {
      return compareTo(DOUBTED) <= 0;
    }
  }

  /** The drive's run command. */
  enum Run {
    NONE,
    RUN,
    JOG
  }

  /**
   * {@code lagging}: whether its status word may still show the run command from before a write.
   */
  record Drive(
      Run run,
      boolean lagging,
      boolean tripped,
      boolean blocked,
      boolean onBus,
      boolean halfRecipe) {
    static final Drive AT_REST = new Drive(Run.NONE, false, false, false, true, false);

    boolean runs() {
      return run != Run.NONE;
    }

    Drive with(Run next, boolean lags) {
      return new Drive(next, lags, tripped, blocked, onBus, halfRecipe);
    }

    Drive withTrip(boolean on) {
      return new Drive(on ? Run.NONE : run, lagging && !on, on, blocked, onBus, halfRecipe);
    }

    Drive withBlock(boolean on) {
      return new Drive(run, lagging, tripped, on, onBus, halfRecipe);
    }

    Drive withBus(boolean on) {
      return new Drive(run, lagging, tripped, blocked, on, halfRecipe);
    }

    Drive withHalfRecipe(boolean half) {
      return new Drive(run, lagging, tripped, blocked, onBus, half);
    }
  }

  /** Where the PLC is. */
  enum Seat {
    OFF_THE_BUS,
    EXCHANGING,
    IN_STOP,
    /** The bridge has restarted under it, and its grace has not ended. */
    EXPECTED
  }

  /**
   * @param holder null unless a client has been given the lock
   * @param gone a set of {@link Who#bit()}: those who are lost, and still matter
   */
  record People(Who holder, int gone, Seat plc, RunPermit permit) {
    static final People NOBODY = new People(null, 0, Seat.OFF_THE_BUS, RunPermit.SPENT);

    People withHolder(Who next) {
      return new People(next, gone, plc, permit);
    }

    People withGone(int next) {
      return new People(holder, next, plc, permit);
    }

    People with(Seat next, RunPermit nextPermit) {
      return new People(holder, gone, next, nextPermit);
    }

    /** Null if nobody has the drive to themselves. */
    Who owner() {
      return plc == Seat.EXCHANGING ? Who.PLC : holder;
    }
  }

  /** What has become of a stop that was asked for, while the motor has run on. */
  enum Debt {
    NONE,
    ASKED,
    /** Its sender has been told that it is kept, or the motor has lost its controller. */
    PROMISED
  }

  /**
   * What the manual promises, written down without a look at the machine.
   *
   * @param starters the set of those whose run is in force
   * @param suspects the set of those whose loss may stop the motor. It is full once anything else
   *     has given a cause
   * @param plcMayStart whether the PLC has shown no run since its last one
   * @param heldRunBarred whether an operator has stopped the motor since the PLC's last edge
   */
  record Promises(
      Debt stop, int starters, int suspects, boolean plcMayStart, boolean heldRunBarred) {
    static final Promises NONE = new Promises(Debt.NONE, 0, 0, false, false);
    static final int CAUSE = -1;

    Promises with(Debt next) {
      return new Promises(next, starters, suspects, plcMayStart, heldRunBarred);
    }

    Promises withStarters(int next) {
      return new Promises(stop, next, suspects, plcMayStart, heldRunBarred);
    }

    Promises withSuspects(int next) {
      return new Promises(stop, starters, next, plcMayStart, heldRunBarred);
    }

    Promises withPlc(boolean mayStart, boolean barred) {
      return new Promises(stop, starters, suspects, mayStart, barred);
    }
  }
}
