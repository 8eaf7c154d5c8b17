package drivebridge.drive.profidrive;

import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.Quantity;
import drivebridge.drive.words.Scale;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.OptionalInt;

/**
 * What the numbers of a program that was written for another make or family stand for. No other
 * number names anything.
 */
public record ParameterMap(Map<Integer, Target> targets) {
  /** The highest that PKW's eleven bits can hold. */
  public static final int LAST_NUMBER = 0x7FF;

  public static final ParameterMap EMPTY = new ParameterMap(Map.of());

  /** What a number stands for. */
  public sealed interface Target {}

  /**
   * A parameter of the drive. One step of the PLC's word is {@code step} of the parameter's unit.
   */
  public record Setting(Parameter parameter, BigDecimal step) implements Target {
    public double toValue(int word) {
      return step.multiply(BigDecimal.valueOf(parameter.scale().signed() ? (short) word : word))
          .doubleValue();
    }

    /** Nothing if no word can hold the value. */
    public OptionalInt toWord(double value) {
      return word(value, step, parameter.scale().signed());
    }
  }

  /** A value that the drive measures, in such steps. */
  public record Measured(Quantity quantity, BigDecimal step, boolean signed) implements Target {
    /** Nothing if no word can hold the value. */
    public OptionalInt toWord(double value) {
      return word(value, step, signed);
    }
  }

  /** The number of the drive's fault. */
  public record Fault() implements Target {}

  private static OptionalInt word(double value, BigDecimal step, boolean signed) {
    return new Scale(0, signed)
        .toRaw(BigDecimal.valueOf(value).divide(step, 0, RoundingMode.HALF_UP).doubleValue());
  }
}
