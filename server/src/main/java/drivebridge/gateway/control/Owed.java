package drivebridge.gateway.control;

import java.util.List;

/**
 * What the bridge owes a drive. It is all that a successor is handed, after a reload as after a
 * crash.
 *
 * @param heldRunBarred whether an operator's stop outranks the run that a PLC holds
 * @param putBack the words of a recipe that is not whole, in the order of their writing
 * @param replacing whether a replacement has begun, and bars every start
 */
public record Owed(
    Duty duty, boolean heldRunBarred, List<Settings.Word> putBack, boolean replacing) {
  public static final Owed NOTHING = new Owed(Duty.NONE, false, List.of(), false);

  /** With an operator's stop that the rules have not heard of yet. */
  public Owed withStop() {
    return new Owed(Duty.STOP, true, putBack, replacing);
  }

  public Owed withHeldRunBarred() {
    return new Owed(duty, true, putBack, replacing);
  }

  public Owed withReplacement() {
    return new Owed(duty, heldRunBarred, putBack, true);
  }

  Owed with(Duty next) {
    return new Owed(next, heldRunBarred, putBack, replacing);
  }
}
