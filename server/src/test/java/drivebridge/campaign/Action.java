package drivebridge.campaign;

import drivebridge.drive.words.ControlWord;
import java.util.List;

/**
 * One operation of a client's request.
 *
 * @param drive its place among the drives of all lines
 * @param value a frequency in steps of 0.01 Hz, or what is written to {@code address}
 */
record Action(Kind kind, int drive, int value, boolean reverse, int address) {
  enum Kind {
    START,
    STOP,
    RESET,
    READ,
    WRITE,
    SETPOINT,
    HSW,
    RUN,
    STW_RUN,
    COMMAND_STOP,
    STW_STOP,
    JOG,
    TRIP,
    BLOCK,
    RELEASE,
    LOCK,
    EXIT_LOCK,
    BREAK_LOCK,
    RECIPE,
    MISTYPED_RECIPE,
    RESTORE
  }

  /** For a front end whose answers come at once. The referee needs them to follow these. */
  static final List<Kind> OF_AN_MES =
      List.of(
          Kind.LOCK,
          Kind.LOCK,
          Kind.EXIT_LOCK,
          Kind.EXIT_LOCK,
          Kind.BREAK_LOCK,
          Kind.RECIPE,
          Kind.RECIPE,
          Kind.MISTYPED_RECIPE,
          Kind.RESTORE,
          Kind.START,
          Kind.START);

  /** A request is a Call or a Write, and never both. */
  static final List<Kind> METHODS =
      List.of(
          Kind.START,
          Kind.START,
          Kind.START,
          Kind.STOP,
          Kind.STOP,
          Kind.START,
          Kind.JOG,
          Kind.TRIP,
          Kind.BLOCK,
          Kind.RELEASE,
          Kind.RESET,
          Kind.RESET,
          Kind.RESET,
          Kind.READ,
          Kind.READ,
          Kind.WRITE,
          Kind.WRITE);

  static final List<Kind> VARIABLES =
      List.of(
          Kind.SETPOINT,
          Kind.SETPOINT,
          Kind.SETPOINT,
          Kind.HSW,
          Kind.RUN,
          Kind.RUN,
          Kind.STW_RUN,
          Kind.COMMAND_STOP,
          Kind.STW_STOP);

  boolean starts() {
    return kind == Kind.START || kind == Kind.RUN || kind == Kind.STW_RUN || kind == Kind.JOG;
  }

  boolean releases() {
    return kind == Kind.RELEASE;
  }

  boolean isRecipe() {
    return kind == Kind.RECIPE || kind == Kind.MISTYPED_RECIPE || kind == Kind.RESTORE;
  }

  boolean writesParameters() {
    return kind == Kind.WRITE || isRecipe();
  }

  boolean stops() {
    return kind == Kind.STOP || kind == Kind.COMMAND_STOP || kind == Kind.STW_STOP;
  }

  boolean setsFrequency() {
    return kind == Kind.START || kind == Kind.SETPOINT || kind == Kind.HSW;
  }

  double hertz() {
    return value / 100.0;
  }

  int controlWord() {
    return (stops() ? ControlWord.STOP : ControlWord.run(reverse)).bits();
  }

  @Override
  public String toString() {
    return kind
        + " #"
        + drive
        + (kind == Kind.READ || kind == Kind.WRITE ? " %04X".formatted(address) : "")
        + (setsFrequency() || writesParameters() ? " %04X".formatted(value) : "")
        + (starts() && reverse ? " reverse" : "");
  }
}
