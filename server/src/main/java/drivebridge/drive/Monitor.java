package drivebridge.drive;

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
    int register, Scale scale, boolean assumed, @Nullable Integer decimalsFrom, Presence presence) {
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

  /** Its steps, given the word at {@link #decimalsFrom}; nothing if that makes no sense. */
  public Optional<Scale> scaleGiven(int decimalsWord) {
    int decimals = decimalsWord >> 8;
    // A drive that lacks the register may read it as 0.
    return decimals > 0 && decimals <= MOST_DECIMALS
        ? Optional.of(scale.withDecimals(decimals))
        : Optional.empty();
  }
}
