package drivebridge.drive.family;

import drivebridge.drive.words.Scale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a quantity is read.
 *
 * @param assumed whether no source gives its steps
 * @param decimalsFrom the register whose high byte overrules the scale's decimals; null if there is
 *     none
 */
public record Monitor(
    int register,
    Scale scale,
    boolean assumed,
    @Nullable Integer decimalsFrom,
    Presence presence,
    Quantity.Range range) {
  /** How sure it is that a drive of the family has the register. */
  public enum Presence {
    /** It is read even where a refusal would stop the motor. */
    CERTAIN,
    /** A drive that lacks it is probably of another family. */
    USUAL,
    OPTIONAL
  }

  /** As the history keeps thousandths. */
  public static final int MOST_DECIMALS = 3;

  public Stream<Integer> registers() {
    return Stream.concat(Stream.of(register), Stream.ofNullable(decimalsFrom));
  }

  /**
   * No drive has this register. It holds the value's word and its decimals, as they belong
   * together.
   */
  public int pairedRegister() {
    return 0x10000 + register;
  }

  public static int paired(int word, int decimalsWord) {
    return (decimalsWord >> 8) << 16 | word;
  }

  /** The value in a {@link #pairedRegister()}; nothing if its decimals make no sense. */
  public Optional<Double> pairedValue(int paired) {
    return pairedScale(paired).map(given -> given.toValue(paired & 0xFFFF));
  }

  public Optional<Scale> pairedScale(int paired) {
    return scaleGiven((paired >> 16) << 8);
  }

  /** Its steps, given the word at {@link #decimalsFrom}; nothing if that makes no sense. */
  public Optional<Scale> scaleGiven(int decimalsWord) {
    int decimals = decimalsWord >> 8;
    // A drive that lacks the register may read it as 0.
    return decimals > 0 && decimals <= MOST_DECIMALS
        ? Optional.of(scale.withDecimals(decimals))
        : Optional.empty();
  }
}
