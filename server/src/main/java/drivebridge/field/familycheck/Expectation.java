package drivebridge.field.familycheck;

import drivebridge.drive.words.Registers;
import java.util.OptionalInt;
import java.util.function.IntPredicate;

/**
 * What a family's drive holds in one register.
 *
 * @param name of the register, such as "its baud rate 09.01"
 * @param expected completes "… is 7, and not …"
 */
record Expectation(int register, Weight weight, String name, String expected, IntPredicate holds) {
  /** What follows from it. */
  enum Weight {
    /** A drive that fails one of these in every family is no Delta. */
    MAKE,
    /** No drive fits until it has been read. */
    NEEDED,
    /** As {@link #NEEDED}, for a word that changes as the motor runs. */
    MEASURED,
    /** It is read when a refusal can do no harm, and then the drive must have it. */
    WITNESS,
    /** As {@link #WITNESS}, but the drive may lack it. */
    IF_PRESENT;

    boolean needed() {
      return compareTo(MEASURED) <= 0;
    }
  }

  /** {@code word} is empty if the drive has not given one. */
  boolean metBy(OptionalInt word) {
    return word.isPresent() ? holds.test(word.getAsInt()) : weight == Weight.IF_PRESENT;
  }

  Doubt doubt(OptionalInt word) {
    String key = Registers.hex(register);
    return word.isEmpty()
        ? new Doubt(key + " missing", "it gives no value for " + name)
        : new Doubt(
            weight == Weight.MEASURED ? key : key + "=" + word.getAsInt(),
            "%s is %d, and not %s".formatted(name, word.getAsInt(), expected));
  }
}
