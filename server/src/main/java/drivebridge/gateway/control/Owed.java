package drivebridge.gateway.control;

import java.util.List;

/**
 * What the bridge owes a drive. It is all that a successor is handed, after a reload as after a
 * crash.
 *
 * @param heldRunBarred whether an operator's stop outranks the run that a PLC holds
 * @param putBack the words of a recipe that is not whole, in the order of their writing
 */
public record Owed(Duty duty, boolean heldRunBarred, List<Settings.Word> putBack) {
  public static final Owed NOTHING = new Owed(Duty.NONE, false, List.of());

  /** With an operator's stop that the rules have not heard of yet. */
  public Owed withStop() {
    return new Owed(Duty.STOP, true, putBack);
  }
}
