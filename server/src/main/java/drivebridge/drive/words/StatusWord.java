package drivebridge.drive.words;

import java.util.List;

/** The word read from 0x2101. It has no fault bit. */
public record StatusWord(int bits) {
  /** Bits 0-1, in the order of their values. */
  public enum State {
    STOPPED,
    STOPPING,
    STANDBY,
    RUNNING
  }

  /** Bits 3-4, in the order of their values. */
  public enum Direction {
    FORWARD,
    REVERSE_TO_FORWARD,
    FORWARD_TO_REVERSE,
    REVERSE
  }

  /** Bits 13-15 of today's large drives, in the order of their values. */
  public enum HandAuto {
    OFF,
    HAND,
    AUTO,
    LOCAL,
    REMOTE,
    UNKNOWN
  }

  /** Where the drive takes its orders from. */
  public record Sources(
      boolean frequencyFromBus, boolean frequencyFromTerminal, boolean runFromBus) {}

  public static final int PARAMETERS_LOCKED = 1 << 11;

  private static final List<State> STATES = List.of(State.values());
  private static final int JOGGING = 1 << 2;
  private static final int FREQUENCY_FROM_BUS = 1 << 8;
  private static final int FREQUENCY_FROM_TERMINAL = 1 << 9;
  private static final int RUN_FROM_BUS = 1 << 10;

  public static StatusWord of(State state, Direction direction, boolean jogging, Sources sources) {
    return new StatusWord(
        state.ordinal()
            | (jogging ? JOGGING : 0)
            | direction.ordinal() << 3
            | (sources.frequencyFromBus() ? FREQUENCY_FROM_BUS : 0)
            | (sources.frequencyFromTerminal() ? FREQUENCY_FROM_TERMINAL : 0)
            | (sources.runFromBus() ? RUN_FROM_BUS : 0));
  }

  public State state() {
    return STATES.get(bits & 3);
  }

  public Direction direction() {
    return Direction.values()[bits >> 3 & 3];
  }

  /** Whether the direction that the drive has been given is reverse, however it turns now. */
  public boolean reverseCommanded() {
    return direction() == Direction.REVERSE || direction() == Direction.FORWARD_TO_REVERSE;
  }

  /** Whether a run command is in force, even at 0 Hz. */
  public boolean running() {
    return state() == State.RUNNING || state() == State.STANDBY;
  }

  public boolean atRest() {
    return state() == State.STOPPED;
  }

  public boolean jogging() {
    return (bits & JOGGING) != 0;
  }

  public boolean frequencyFromBus() {
    return (bits & FREQUENCY_FROM_BUS) != 0;
  }

  /** Bit 5 of the PD-01. */
  public boolean reservedParametersOpen() {
    return (bits & 1 << 5) != 0;
  }

  /** Bit 11 of the PD-01. */
  public boolean parametersLocked() {
    return (bits & PARAMETERS_LOCKED) != 0;
  }

  /** Bit 12 of the PD-01: the keypad may copy parameters. */
  public boolean copyEnabled() {
    return (bits & 1 << 12) != 0;
  }

  public HandAuto handAuto() {
    return HandAuto.values()[Math.min(bits >> 13, HandAuto.UNKNOWN.ordinal())];
  }

  public boolean runFromBus() {
    return (bits & RUN_FROM_BUS) != 0;
  }
}
