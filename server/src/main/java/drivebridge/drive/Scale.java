package drivebridge.drive;

import java.math.BigDecimal;
import java.util.OptionalInt;

/** A register that counts in steps of 10 to the power of minus {@code decimals}. */
public record Scale(int decimals) {
  public double toValue(int raw) {
    return raw / Math.pow(10, decimals);
  }

  public String format(int raw) {
    return BigDecimal.valueOf(raw, decimals).toPlainString();
  }

  public boolean hasStepFor(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().scale() <= decimals;
  }

  /** The nearest step, or nothing if no register can hold the value. */
  public OptionalInt toRaw(double value) {
    double raw = Math.floor(value * Math.pow(10, decimals) + 0.5);
    return value >= 0 && raw <= 0xFFFF ? OptionalInt.of((int) raw) : OptionalInt.empty();
  }
}
