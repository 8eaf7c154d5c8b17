package drivebridge.gateway.control;

import drivebridge.gateway.model.Trust;

/**
 * Whether the drive that answers is the one that is meant (rule 14).
 *
 * @param past what the last drive that has fitted at this place may have been left with
 * @param fitted whether this one has fitted since it was last lost, so that its polls tell of that
 *     run
 */
public record Identity(Trust trust, Past past, boolean fitted) {
  /** What is known of the place. */
  public enum Past {
    /** No drive has ever fitted here. */
    NOTHING,
    /** One has, but another make has answered since, which may still be there. */
    DISPLACED,
    /** One has, before the last restart or reload, and it may have been left running. */
    FORGOTTEN,
    NO_RUN,
    /** When it last fitted, it had a run command of the bridge's, or a controller. */
    RUN;

    boolean mayRun() {
      return this == FORGOTTEN || this == RUN;
    }
  }

  static Identity unchecked(Past past) {
    return new Identity(Trust.UNCHECKED, past, false);
  }

  public boolean fits() {
    return trust == Trust.FITS;
  }

  /**
   * A drive that is lost may still hear. One that answers shows by its status word whether it can
   * have a run command of ours, and a motor that runs on one does not wait for the check.
   */
  boolean takesStop(Motor motor) {
    boolean fromBus = motor.known() && motor.status().runFromBus();
    return switch (trust) {
      case FITS -> true;
      case UNCHECKED ->
          past.mayRun()
              ? motor.lost() || fromBus
              : past == Past.NO_RUN && fromBus && motor.status().running();
      case DOUBTED -> past.mayRun() && (motor.lost() || fromBus);
      case FOREIGN -> false;
    };
  }

  Identity with(Trust next) {
    return new Identity(next, past, fitted || next == Trust.FITS);
  }

  Identity driveLost() {
    return new Identity(fits() ? Trust.UNCHECKED : trust, past, false);
  }

  /** Only the drive that is meant can show that no run command is left. */
  Identity following(Motor motor, Authority authority, Stop stop) {
    boolean run =
        motor.wasLeftRunning()
            || !authority.watched().isEmpty()
            || (past.mayRun() && stop.pending())
            // A PLC that is back from a suspended exchange may not have commanded it again yet.
            || (past == Past.RUN && authority instanceof Authority.Owned && !motor.runEnded());
    return fits() ? new Identity(trust, run ? Past.RUN : Past.NO_RUN, fitted) : this;
  }
}
