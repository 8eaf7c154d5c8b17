package drivebridge.gateway.control;

import drivebridge.drive.ControlWord;
import drivebridge.drive.Registers;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A write to 0x2000-0x2002.
 *
 * @param values for the register and those after it
 * @param raw whether it is a word passed on as the module does, for which the drive's
 *     acknowledgement is all that is promised. Any other is refused if the drive would ignore it.
 */
public record Command(int register, List<Integer> values, boolean raw) {
  public static Command word(int register, int value) {
    return new Command(register, List.of(value), true);
  }

  public static Command checked(int register, Integer... values) {
    return new Command(register, List.of(values), false);
  }

  public OptionalInt valueFor(int target) {
    int index = target - register;
    return index >= 0 && index < values.size()
        ? OptionalInt.of(values.get(index))
        : OptionalInt.empty();
  }

  public ControlWord controlWord() {
    return new ControlWord(valueFor(Registers.CONTROL_WORD).orElse(0));
  }

  boolean resets() {
    return (valueFor(Registers.FAULT_CONTROL).orElse(0) & Registers.RESET) != 0;
  }

  /** Whether it does nothing but cut the motor's output, by a fault or a base block. */
  public boolean trips() {
    int word = valueFor(Registers.FAULT_CONTROL).orElse(0);
    return (word & ~(Registers.BASE_BLOCK | Registers.FIRE_MODE)) == Registers.EXTERNAL_FAULT
        || (word & ~Registers.FIRE_MODE) == Registers.BASE_BLOCK;
  }

  /** The registers in which it would undo what an older command has set, or be undone by it. */
  public IntStream sets() {
    ControlWord word = controlWord();
    return IntStream.range(register, register + values.size())
        .filter(
            target ->
                switch (target) {
                  case Registers.CONTROL_WORD ->
                      word.starts() || word.direction() != ControlWord.Direction.NONE;
                  case Registers.FAULT_CONTROL -> valueFor(target).orElse(0) != 0;
                  default -> true;
                });
  }

  /** Whether it is a run that has to be given the last setpoint. */
  boolean lacksSetpoint() {
    return !raw && controlWord().action() == ControlWord.Action.RUN && values.size() == 1;
  }
}
