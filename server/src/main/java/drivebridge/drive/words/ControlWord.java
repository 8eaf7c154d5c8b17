package drivebridge.drive.words;

import java.util.stream.IntStream;

/**
 * The word written to 0x2000. Its bits are Delta's, not PROFIdrive's, and zero changes nothing: it
 * does not stop the motor.
 */
public record ControlWord(int bits) {
  /** Bits 0-1. */
  public enum Action {
    NONE,
    STOP,
    RUN,
    JOG
  }

  /** Bits 4-5. */
  public enum Direction {
    NONE,
    FORWARD,
    REVERSE,
    CHANGE
  }

  public static final ControlWord STOP = new ControlWord(0x0001);

  public static ControlWord run(boolean reverse) {
    return new ControlWord(reverse ? 0x0022 : 0x0012);
  }

  public static ControlWord jog(boolean reverse) {
    return new ControlWord(reverse ? 0x0023 : 0x0013);
  }

  public Action action() {
    return Action.values()[bits & 3];
  }

  public Direction direction() {
    return Direction.values()[bits >> 4 & 3];
  }

  /** Bits 6-7: 0 is the first pair of ramp times. */
  public int rampSet() {
    return bits >> 6 & 3;
  }

  /** Bits 8-11 of the PD-01: 0 is the setpoint, and 1 to 15 a preset speed. */
  public int presetSpeed() {
    return bits >> 8 & 15;
  }

  /** Bit 12 of the PD-01, without which its drives ignore bits 6-11. */
  public boolean selectsRampAndSpeed() {
    return (bits & 1 << 12) != 0;
  }

  /** Bits 13-14 of the PD-01: 0 no change, 1 "PU", 2 the configured source, 3 the other one. */
  public int runSource() {
    return bits >> 13 & 3;
  }

  /** The word without what would act again if it were repeated: change direction, switch source. */
  public ControlWord withoutToggles() {
    int changeDirection = 3 << 4;
    int switchSource = 3 << 13;
    int toggles =
        IntStream.of(changeDirection, switchSource).filter(field -> (bits & field) == field).sum();
    return new ControlWord(bits & ~toggles);
  }

  public ControlWord withoutAction() {
    return new ControlWord(bits & ~3);
  }

  public ControlWord with(Direction direction) {
    return new ControlWord((bits & ~(3 << 4)) | direction.ordinal() << 4);
  }

  public boolean starts() {
    return action() == Action.RUN || action() == Action.JOG;
  }

  public boolean stops() {
    return action() == Action.STOP;
  }
}
