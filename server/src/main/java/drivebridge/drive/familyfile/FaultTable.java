package drivebridge.drive.familyfile;

import static java.util.stream.Collectors.joining;

import drivebridge.support.input.CsvFile;
import drivebridge.support.input.CsvRow;
import drivebridge.support.input.Findings;
import drivebridge.support.input.TextFile;
import drivebridge.support.input.UniqueValues;
import drivebridge.support.input.UserText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads a table of faults or warnings. */
final class FaultTable {
  private static final List<String> COLUMNS = List.of("number", "keypad", "meaning");

  private FaultTable() {}

  /** Such as "oc: over-current", by number. */
  static Map<Integer, String> read(TextFile file, Findings findings) {
    var numbers = new UniqueValues("number", "Keep one of the two rows");
    Map<Integer, String> texts = new HashMap<>();
    for (CsvRow row : CsvFile.parse(file, List.of("number"), COLUMNS, findings).rows()) {
      findings.attempt(
          () -> {
            row.checkEncoding(COLUMNS, findings);
            Double number = row.number("number", 0, "");
            String text =
                Stream.of(row.text("keypad"), row.text("meaning"))
                    .filter(part -> !part.isEmpty())
                    .collect(joining(": "));
            if (number == null || number < 1 || number > 255 || number != Math.rint(number)) {
              throw row.invalid(
                  "number",
                  "is not one that a byte of 0x2100 can hold",
                  "Use a whole number from 1 to 255");
            } else if (text.isEmpty()) {
              throw row.place().error("this row has no text", "Fill in 'keypad' or 'meaning'");
            }
            numbers.claim(number.intValue(), number.intValue(), row.place());
            texts.put(number.intValue(), UserText.printable(text));
          });
    }
    return Map.copyOf(texts);
  }
}
