package drivebridge.records.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import drivebridge.drive.family.CatalogueRow;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterKey;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.Scale;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.records.parameters.DriveRecord;
import drivebridge.support.files.AtomicFile;
import drivebridge.support.files.FileInUse;
import drivebridge.support.input.CsvFile;
import drivebridge.support.input.CsvRow;
import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.TextFile;
import drivebridge.support.input.UniqueValues;
import drivebridge.support.input.UnitText;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/**
 * Parameter values in engineering units, or as raw words where the catalogue has no row, and their
 * CSV file. docs/commissioning.md gives the format.
 *
 * @param gaps why it is not whole, in sentences; empty if it is
 * @param notes where a row's value and its word disagree, in sentences
 * @param savedOtherwise the file's own value of each row whose word the catalogue reads differently
 */
public record Backup(
    Map<Parameter, Double> values,
    List<String> gaps,
    List<String> notes,
    Map<Parameter, Double> savedOtherwise) {
  private static final int FORMAT = 3;
  private static final String NOT_WHOLE = "NOT WHOLE: ";
  private static final List<String> COLUMNS =
      List.of("code", "name", "value", "unit", "word", "decimals");

  // A spreadsheet may quote this line, pad it, or split it at its spaces.
  private static final Pattern TITLE =
      Pattern.compile("(?i)drivebridge\\W+backup\\W+format=(\\d{1,9})\\W+family=([\\w-]+)");

  Backup(Map<Parameter, Double> values, List<String> gaps) {
    this(values, gaps, List.of(), Map.of());
  }

  public Backup(Map<Parameter, Double> values) {
    this(values, List.of());
  }

  /** The word that tells the drive's model, if the family has one and the file lists it. */
  Optional<Double> model(Family family) {
    return modelIn(values, family);
  }

  static Optional<Double> modelIn(Map<Parameter, Double> values, Family family) {
    return Optional.ofNullable(family.backup().modelCode())
        .map(address -> values.get(ParameterValues.at(address, family)));
  }

  /** The values that the catalogue calls impossible, which shows where it is wrong. */
  public List<Parameter> outsideLimits(Family family) {
    return values.keySet().stream()
        .filter(row -> !family.setup().isPassword(row.address()))
        .filter(
            row -> {
              double value = requireNonNull(values.get(row));
              return !family.withinLimits(row, value, addedDecimals(row, family))
                  || (!row.choices().isEmpty() && !row.choices().containsKey((int) value));
            })
        .toList();
  }

  private int addedDecimals(Parameter row, Family family) {
    Integer stepSwitch = family.setup().stepSwitches().get(row.address());
    return stepSwitch == null
        ? 0
        : family.setup().addedDecimals(values.get(ParameterValues.at(stepSwitch, family)));
  }

  /** Replaces the file only once all of it is written. */
  public void write(Path file, Family family) throws IOException {
    write(file, csv(family));
  }

  /**
   * For values that no drive has held, so that the catalogue of the restore works out the words.
   */
  public void writeWithoutWords(Path file, Family family) throws IOException {
    write(file, csv(family, false));
  }

  /** The text of its file. */
  public String csv(Family family) throws IOException {
    return csv(family, true);
  }

  private String csv(Family family, boolean withWords) throws IOException {
    var text =
        new StringBuilder("# drivebridge backup format=%d family=%s\n".formatted(FORMAT, family));
    // Without a separator or a quote, so that a spreadsheet leaves each in one cell.
    gaps.forEach(
        gap ->
            text.append("# ")
                .append(NOT_WHOLE)
                .append(gap.replaceAll("[,;\"|\\p{C}]", ""))
                .append('\n'));
    try (var csv =
        new CSVPrinter(text, CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get())) {
      csv.printRecord(COLUMNS);
      for (var entry : values.entrySet()) {
        Parameter row = entry.getKey();
        Scale scale = family.scale(row, addedDecimals(row, family));
        csv.printRecord(
            row.safeCode(),
            UserText.asCell(row.name()),
            row.format(entry.getValue()),
            UserText.asCell(row.unit()),
            withWords ? scale.clamp(entry.getValue()) : "",
            withWords ? scale.decimals() : "");
      }
    }
    return text.toString();
  }

  private static void write(Path file, String text) throws IOException {
    try {
      AtomicFile.write(file, text.getBytes(UTF_8));
    } catch (IOException e) {
      throw FileInUse.orOther(file, e, "Name a file in a folder that this user may write.");
    }
  }

  /**
   * Checks the whole file against the drive's family, and throws an {@link InputException} that
   * names its faults.
   */
  public static Backup read(Path file, Family family) {
    return read(TextFile.read(file, "Check the path"), family);
  }

  public static Backup read(TextFile text, Family family) {
    int format = checkTitle(text, family);
    var findings = new Findings();
    var codes = new UniqueValues("parameter", "Keep one of the two rows");
    Map<Parameter, CsvRow> rows = new LinkedHashMap<>();
    Map<Integer, SavedWord> saved = new HashMap<>();
    for (CsvRow row :
        CsvFile.parse(
                text, List.of("code"), format < FORMAT ? COLUMNS.subList(0, 4) : COLUMNS, findings)
            .rows()) {
      findings.attempt(
          () -> {
            // A name serves every family, and a word only the one that it came from.
            boolean named = ParameterKey.in(row).isName();
            boolean raw = !named && row.text("unit").equalsIgnoreCase(Parameter.RAW);
            Optional<SavedWord> word = named ? Optional.empty() : SavedWord.of(row);
            // A catalogue may have lost a row since.
            Parameter parameter =
                raw
                    ? rawParameter(row, family)
                    : word.isPresent() ? anyParameter(row, family) : parameter(row, family);
            codes.claim(parameter.safeCode(), parameter.address(), row.place());
            word.ifPresent(each -> saved.put(parameter.address(), each));
            rows.put(parameter, row);
          });
    }
    Map<Integer, Integer> words = new HashMap<>();
    saved.forEach((address, each) -> words.put(address, each.word()));
    Map<Parameter, Double> values = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    Map<Parameter, Double> savedOtherwise = new HashMap<>();
    rows.forEach(
        (parameter, row) ->
            findings.attempt(
                () -> {
                  SavedWord word = saved.get(parameter.address());
                  Scale today =
                      family.scale(
                          parameter,
                          ParameterValues.addedDecimals(parameter.address(), words, family));
                  OptionalDouble unedited =
                      word == null
                          ? OptionalDouble.empty()
                          : word.valueUnlessEdited(
                              row, parameter, today, notes::add, savedOtherwise::put);
                  if (unedited.isPresent()) {
                    values.put(parameter, unedited.getAsDouble());
                  } else {
                    values.put(
                        parameter,
                        format == 1
                            ? valueInFormat1(row, parameter, family)
                            : value(row, parameter, family));
                    checkUnit(row, parameter);
                  }
                }));
    findings.requireNoFault();
    if (values.isEmpty()) {
      throw new FileLine(text.name(), 0)
          .error(
              "it lists no parameter",
              "Add rows below the header, such as " + family.addressing().example() + ",10");
    }
    List<String> gaps =
        text.text()
            .lines()
            .filter(line -> line.contains("# " + NOT_WHOLE))
            .map(
                line ->
                    UserText.printable(
                        line.replaceFirst(".*" + NOT_WHOLE, "").replaceFirst("[\",;\\s]*$", "")))
            .toList();
    return new Backup(values, gaps, notes, savedOtherwise).listedIn(family);
  }

  /** A catalogue may have gained a row since a word was saved raw. */
  private Backup listedIn(Family family) {
    Map<Integer, Integer> words = new HashMap<>();
    values.forEach((row, value) -> words.put(row.address(), row.scale().clamp(value)));
    Map<Parameter, Double> decoded = ParameterValues.of(words, family);
    Map<Parameter, Double> listed = new LinkedHashMap<>();
    values.forEach(
        (row, value) -> {
          Parameter now = ParameterValues.at(row.address(), family);
          listed.put(now, row.isRaw() ? decoded.get(now) : value);
        });
    return new Backup(listed, gaps, notes, savedOtherwise);
  }

  private static Parameter rawParameter(CsvRow row, Family family) {
    Parameter named = anyParameter(row, family);
    return named.unit().equalsIgnoreCase(Parameter.RAW)
        ? named
        : CatalogueRow.raw(family.addressing(), named.address());
  }

  /** The row's code, as a raw word if the catalogue lacks it. */
  public static Parameter anyParameter(CsvRow row, Family family) {
    int address = ParameterKey.requireAddressIn(row, family);
    if (!family.addressing().holds(address)) {
      throw row.invalid(
          "code", "is not a parameter", "Write it like " + family.addressing().example());
    }
    return ParameterValues.at(address, family);
  }

  /** The same for a code or name that someone has typed. */
  public static Parameter typed(String code, Family family) {
    return anyParameter(CsvRow.ofCommandLine(code, ""), family);
  }

  /** A version of a drive's record, or with null what the drive should hold. */
  public static Backup of(GatewayDrive drive, @Nullable Integer version) throws IOException {
    Family family = drive.family();
    DriveRecord record = drive.record();
    ApprovedSet set =
        (version == null ? record.wanted(family) : record.at(version))
            .orElseThrow(
                () ->
                    new IOException(
                        version == null
                            ? "%s has no approved set. 'params approve' makes one."
                                .formatted(drive.name())
                            : "%s has no version %d. 'params history' lists them."
                                .formatted(drive.name(), version)));
    if (!set.isOf(family)) {
      throw new IOException(
          "That set is of a %s, and %s is now a %s, whose numbers mean other things. 'drive replace' converts it."
              .formatted(set.family(), drive.name(), family));
    }
    return new Backup(set.settings(family));
  }

  /** Format 1 has a negative value as the word without its sign, such as 6548.6 for -5.0. */
  private static double valueInFormat1(CsvRow row, Parameter parameter, Family family) {
    Scale scale = parameter.scale();
    Double number = row.number("value", scale.decimals(), parameter.unit());
    OptionalInt word =
        number == null || !scale.signed() || number <= scale.highest()
            ? OptionalInt.empty()
            : new Scale(scale.decimals()).toRaw(number);
    return word.isPresent() ? scale.toValue(word.getAsInt()) : value(row, parameter, family);
  }

  /** The row's code, which must be in the catalogue. */
  public static Parameter parameter(CsvRow row, Family family) {
    return family
        .catalogue()
        .at(ParameterKey.requireAddressIn(row, family))
        .orElseThrow(
            () ->
                row.invalid(
                    "code",
                    "is not in the catalogue of this " + family,
                    "Correct it, or add it to a catalogue of your own"));
  }

  /** The row's value, which must be one that the parameter's register can hold. */
  public static double value(CsvRow row, Parameter parameter, Family family) {
    int keypadDecimals =
        family.setup().is(parameter.address(), ParameterPurpose.BAUD)
            ? family.setup().baudKeypadDecimals()
            : 0;
    Double value =
        row.number("value", parameter.scale().decimals() + keypadDecimals, parameter.unit());
    if (value != null && keypadDecimals > 0 && value != Math.rint(value)) {
      return new Scale(keypadDecimals).clamp(value);
    } else if (value == null) {
      throw row.place()
          .error(
              parameter.safeCode() + " has no value",
              "Give it one in a column named 'value', or remove the row");
    }
    if (!family.canHold(parameter, value)) {
      throw row.invalid(
          "value",
          "is more than %s can hold%s"
              .formatted(parameter.safeCode(), parameter.scale().signed() ? "" : ", or negative"),
          "Give it in " + (parameter.unit().isEmpty() ? "the keypad's numbers" : parameter.unit()));
    } else if (!family.hasStepFor(parameter, value)) {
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

  /** The name of the family that the file's title states, if it has one. */
  public static Optional<String> familyOf(Path file) {
    return TITLE
        .matcher(TextFile.read(file, "Check the path").text())
        .results()
        .map(title -> title.group(2))
        .findFirst();
  }

  /** Returns its format; 0 if it has no title. */
  private static int checkTitle(TextFile file, Family family) {
    int format = 0;
    Matcher title = TITLE.matcher(file.text());
    var place = new FileLine(file.name(), 0);
    while (title.find()) {
      format = Integer.parseInt(title.group(1));
      if (format > FORMAT) {
        throw place.error(
            "it has format " + title.group(1) + ", from a newer drivebridge", "Use that version");
      } else if (!title.group(2).equalsIgnoreCase(family.name())) {
        throw place.error(
            "it is the backup of a %s, and this drive is a %s, whose numbers mean other things"
                .formatted(title.group(2), family),
            "Choose another file or drive, or use 'params convert'");
      }
    }
    return format;
  }
}
