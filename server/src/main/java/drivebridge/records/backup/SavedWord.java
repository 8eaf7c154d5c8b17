package drivebridge.records.backup;

import drivebridge.drive.family.Monitor;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.words.Scale;
import drivebridge.support.input.CsvRow;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The word that a drive held, as a backup's row has it beside the value.
 *
 * @param decimals by which the value was worked out
 */
record SavedWord(int word, int decimals) {
  /** Nothing for a row that has been typed without one. */
  static Optional<SavedWord> of(CsvRow row) {
    Double word = row.number("word", 0, "");
    if (word == null) {
      return Optional.empty();
    }
    String fix = "Empty the cell 'word' to let the value count";
    Double decimals = row.number("decimals", 0, "");
    if (word < 0 || word > 0xFFFF || word != Math.rint(word)) {
      throw row.invalid("word", "is not a register's word", fix);
    } else if (decimals == null
        || decimals < 0
        || decimals > Monitor.MOST_DECIMALS + 1
        || decimals != Math.rint(decimals)) {
      throw row.invalid(
          "decimals", "is not the count of decimals that the word was saved with", fix);
    }
    return Optional.of(new SavedWord(word.intValue(), decimals.intValue()));
  }

  /**
   * What the word stands for in today's steps; nothing if the user has changed the row's value,
   * which then counts. Throws if both the value and the steps have changed.
   *
   * @param savedOtherwise takes the row's value if the word stands for another one today
   */
  OptionalDouble valueUnlessEdited(
      CsvRow row,
      Parameter parameter,
      Scale today,
      Consumer<String> note,
      BiConsumer<Parameter, Double> savedOtherwise) {
    Double value = row.number("value", decimals, row.text("unit"));
    if (value == null) {
      return OptionalDouble.empty();
    }
    String was = new Scale(decimals, today.signed()).format(word);
    boolean edited =
        value != new Scale(decimals).toValue(word)
            && value != new Scale(decimals, true).toValue(word);
    if (edited && decimals != today.decimals()) {
      throw row.invalid(
          "value",
          "has been changed from %s, and the catalogue has changed its decimals from %d to %d"
              .formatted(was, decimals, today.decimals()),
          "Give the value as the keypad shows it, and empty the cell 'word'");
    } else if (edited) {
      note.accept(
          "%s has been changed in the file from %s to %s. That counts, and not its word %d."
              .formatted(parameter.safeCode(), was, parameter.amount(value), word));
      return OptionalDouble.empty();
    } else if (value != today.toValue(word) && !parameter.isRaw()) {
      savedOtherwise.accept(parameter, value);
      note.accept(
          "%s was saved as %s. Its word %d counts, which the catalogue now reads as %s."
              .formatted(
                  parameter.safeCode(),
                  row.text("value"),
                  word,
                  parameter.amount(today.toValue(word))));
    }
    return OptionalDouble.of(today.toValue(word));
  }
}
