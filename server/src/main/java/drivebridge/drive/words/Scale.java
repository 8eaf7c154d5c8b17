package drivebridge.drive.words;

import java.math.BigDecimal;
import java.util.OptionalInt;

/**
 * A register that counts in steps of 10 to the power of minus {@code decimals}.
 *
 * @param signed whether its word is in two's complement
 */
public record Scale(int decimals, boolean signed) {
  public Scale(int decimals) {
    this(decimals, false);
  }

  public Scale withDecimals(int other) {
    return new Scale(other, signed);
  }

  public double toValue(int raw) {
    return steps(raw) / Math.pow(10, decimals);
  }

  public String format(int raw) {
    return BigDecimal.valueOf(steps(raw), decimals).toPlainString();
  }

  double lowest() {
    return toValue(signed ? 0x8000 : 0);
  }

  public double highest() {
    return toValue(signed ? 0x7FFF : 0xFFFF);
  }

  public boolean hasStepFor(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().scale() <= decimals;
  }

  public boolean holdsExactly(double value) {
    return hasStepFor(value) && toRaw(value).isPresent();
  }

  /** The word for the nearest step, or nothing if no register can hold the value. */
  public OptionalInt toRaw(double value) {
    double steps = Math.floor(value * Math.pow(10, decimals) + 0.5);
    boolean fits =
        signed
            ? steps >= Short.MIN_VALUE && steps <= Short.MAX_VALUE
            : value >= 0 && steps <= 0xFFFF;
    return fits ? OptionalInt.of((int) steps & 0xFFFF) : OptionalInt.empty();
  }

  /** The word for the nearest value that a register can hold. */
  public int clamp(double value) {
    return toRaw(Math.max(lowest(), Math.min(highest(), value))).orElse(0);
  }

  private int steps(int raw) {
    return signed ? (short) raw : raw;
  }
}
