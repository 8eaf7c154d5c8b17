package drivebridge.gateway.module;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import java.util.OptionalInt;

/**
 * The registers that a client's process words go to.
 *
 * @param inForce a PLC's user parameters while it exchanges data, and otherwise the configured ones
 * @param inDoubt whether a client may count on another mapping, so that only a plain stop goes
 *     anywhere
 */
public record PzdTargets(UserParameters inForce, UserParameters configured, boolean inDoubt) {

  /** For a word counted from 0. A PLC without output words leaves clients their mapping. */
  public OptionalInt of(int word) {
    for (int each = 0; each < UserParameters.WORDS && !inDoubt; each++) {
      if (inForce.target(each).isPresent()) {
        return inForce.target(word);
      }
    }
    return inDoubt ? OptionalInt.empty() : configured.target(word);
  }

  /** A client's stop stays one (rule 5), unless the PLC has made the word a parameter's. */
  public OptionalInt of(int word, int value) {
    if (inDoubt) {
      // Any word may be meant as the control word, and hardly any as a setpoint of 0.01 Hz.
      return value == ControlWord.STOP.bits()
          ? OptionalInt.of(Registers.CONTROL_WORD)
          : OptionalInt.empty();
    }
    OptionalInt own = configured.target(word);
    boolean stops = own.orElse(0) == Registers.CONTROL_WORD && new ControlWord(value).stops();
    return stops && Registers.isCommand(of(word).orElse(Registers.CONTROL_WORD)) ? own : of(word);
  }

  public boolean stops(int word, int value) {
    return of(word, value).orElse(0) == Registers.CONTROL_WORD && new ControlWord(value).stops();
  }
}
