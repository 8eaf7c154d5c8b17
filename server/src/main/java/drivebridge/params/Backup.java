package drivebridge.params;

import static java.nio.charset.StandardCharsets.UTF_8;

import drivebridge.drive.Family;
import drivebridge.drive.Parameter;
import drivebridge.drive.Scale;
import drivebridge.files.AtomicFile;
import drivebridge.input.CsvFile;
import drivebridge.input.CsvRow;
import drivebridge.input.FileLine;
import drivebridge.input.Findings;
import drivebridge.input.TextFile;
import drivebridge.input.UniqueValues;
import drivebridge.input.UnitText;
import drivebridge.input.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Parameter values in engineering units, and their CSV file. docs/commissioning.md gives the
 * format.
 */
public record Backup(Map<Parameter, Double> values) {
  private static final int FORMAT = 1;
  private static final List<String> COLUMNS = List.of("code", "name", "value", "unit");

  // A spreadsheet may quote this line, pad it, or split it at its spaces.
  private static final Pattern TITLE =
      Pattern.compile("(?i)drivebridge\\W+backup\\W+format=(\\d{1,9})\\W+family=([\\w-]+)");

  /** Replaces the file only once it is whole. */
  public void write(Path file, Family family) throws IOException {
    var text =
        new StringBuilder("# drivebridge backup format=%d family=%s\n".formatted(FORMAT, family));
    try (var csv =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      csv.printRecord(COLUMNS);
      for (var entry : values.entrySet()) {
        Parameter row = entry.getKey();
        csv.printRecord(
            row.safeCode(),
            UserText.asCell(row.name()),
            row.format(entry.getValue()),
            UserText.asCell(row.unit()));
      }
    }
    try {
      AtomicFile.write(file, text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw new IOException(
          "Cannot write %s (%s). Name a file in a folder that this user may write."
              .formatted(file, e.getMessage()),
          e);
    }
  }

  /**
   * Checks the whole file against the drive's family, and throws an {@link InputException} that
   * names its faults.
   */
  public static Backup read(Path file, Family family) {
    TextFile text = TextFile.read(file, "Check the path");
    checkTitle(file, text.text(), family);
    var findings = new Findings();
    var codes = new UniqueValues("parameter", "Keep one of the two rows");
    Map<Parameter, Double> values = new LinkedHashMap<>();
    for (CsvRow row : CsvFile.parse(text, List.of("code"), COLUMNS, findings).rows()) {
      findings.attempt(
          () -> {
            Parameter parameter = parameter(row, family);
            codes.claim(parameter.safeCode(), parameter.address(), row.place());
            double value = value(row, parameter, family);
            checkUnit(row, parameter);
            values.put(parameter, value);
          });
    }
    findings.requireNothingWrong();
    if (values.isEmpty()) {
      throw new FileLine(file.toString(), 0)
          .error(
              "it lists no parameter",
              "Add rows below the header, such as " + family.addressing().example() + ",10");
    }
    return new Backup(values);
  }

  /** The row's code, which must be in the catalogue. */
  public static Parameter parameter(CsvRow row, Family family) {
    return family
        .catalogue()
        .at(row.address(family))
        .orElseThrow(
            () ->
                row.invalid(
                    "code",
                    "is not in the catalogue of this " + family,
                    "Correct it, or add it to a catalogue of your own"));
  }

  /** The row's value, which must be one that the parameter's register can hold. */
  public static double value(CsvRow row, Parameter parameter, Family family) {
    Double value = row.number("value", parameter.scale().decimals(), parameter.unit());
    if (value == null) {
      throw row.place()
          .error(
              parameter.safeCode() + " has no value",
              "Give it one in a column named 'value', or remove the row");
    }
    boolean mayBeFine = family.setup().fineStepSwitches().containsKey(parameter.address());
    if (parameter.scale().toRaw(value).isEmpty()) {
      throw row.invalid(
          "value",
          "is more than %s can hold, or negative".formatted(parameter.safeCode()),
          "Give it in " + (parameter.unit().isEmpty() ? "the keypad's numbers" : parameter.unit()));
    } else if (!new Scale(parameter.scale().decimals() + (mayBeFine ? 1 : 0)).hasStepFor(value)) {
      throw row.invalid(
          "value",
          "has more decimals than " + parameter.safeCode(),
          "Round it to steps of " + parameter.format(parameter.scale().toValue(1)));
    }
    return value;
  }

  private static void checkUnit(CsvRow row, Parameter parameter) {
    if (!UnitText.isNone(row.text("unit")) && !UnitText.same(row.text("unit"), parameter.unit())) {
      throw row.invalid(
          "unit",
          "is not that of " + parameter.safeCode(),
          "Give the value with a decimal point, "
              + (parameter.unit().isEmpty() ? "and no unit" : "in " + parameter.unit()));
    }
  }

  private static void checkTitle(Path file, String text, Family family) {
    Matcher title = TITLE.matcher(text);
    var place = new FileLine(file.toString(), 0);
    while (title.find()) {
      if (Integer.parseInt(title.group(1)) > FORMAT) {
        throw place.error(
            "it has format " + title.group(1) + ", from a newer drivebridge", "Use that version");
      } else if (!title.group(2).equalsIgnoreCase(family.name())) {
        throw place.error(
            "it is the backup of a %s, and this drive is a %s, whose numbers mean other things"
                .formatted(title.group(2), family),
            "Choose another file or drive");
      }
    }
  }
}
