package drivebridge.gateway.control;

import drivebridge.drive.words.ControlWord;
import drivebridge.drive.words.Registers;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A write to 0x2000-0x2002.
 *
 * @param values for the register and those after it
 */
public record Command(int register, List<Integer> values, Basis basis) {
  /** What its sender is promised, and may do with it. */
  public enum Basis {
    /** It is refused if the drive would ignore it. */
    CHECKED,
    /** It is passed on as the module does, and only the drive's acknowledgement is promised. */
    RAW,
    /** A PLC's word without an edge, whose run may steer a motor but not start it. */
    HELD,
    /** As {@link #HELD}, but its run may restart the motor where the words are repeated. */
    REPEATED
  }

  public static Command word(int register, int value) {
    return new Command(register, List.of(value), Basis.RAW);
  }

  public static Command checked(int register, Integer... values) {
    return new Command(register, List.of(values), Basis.CHECKED);
  }

  /** This command with another word for its first register. */
  Command with(int first) {
    return new Command(
        register, Stream.concat(Stream.of(first), values.stream().skip(1)).toList(), basis);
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

  int faultControl() {
    return valueFor(Registers.FAULT_CONTROL).orElse(0);
  }

  public boolean resets() {
    return (faultControl() & Registers.RESET) != 0;
  }

  /** This holds in any family, since the configured one may be wrong (rule 13). */
  boolean onlyAsksForFireMode() {
    return (faultControl()
            & (Registers.FIRE_MODE | Registers.EXTERNAL_FAULT | Registers.BASE_BLOCK))
        == Registers.FIRE_MODE;
  }

  /** Whether it does nothing but cut the motor's output, by a fault or a base block. */
  public boolean trips() {
    int word = faultControl();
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

  /** Whether its sender has given a frequency, and not a word. */
  public boolean inHertz() {
    return basis == Basis.CHECKED && valueFor(Registers.SETPOINT).isPresent();
  }

  /** Whether it is a run that has to be given the last setpoint. */
  public boolean lacksSetpoint() {
    return basis == Basis.CHECKED
        && controlWord().action() == ControlWord.Action.RUN
        && values.size() == 1;
  }
}
