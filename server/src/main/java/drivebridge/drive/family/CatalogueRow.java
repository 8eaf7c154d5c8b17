package drivebridge.drive.family;

import static java.util.stream.Collectors.joining;

import drivebridge.drive.words.Registers;
import drivebridge.drive.words.Scale;
import drivebridge.support.input.CsvRow;
import drivebridge.support.input.InputException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one row of a catalogue, ours or a user's. */
public final class CatalogueRow {
  public static final List<String> COLUMNS =
      List.of(
          "code",
          "address",
          "name",
          "unit",
          "decimals",
          "min",
          "max",
          "default",
          "access",
          "choices",
          "confidence",
          "note");

  private static final Pattern CHOICE = Pattern.compile("\\s*(\\d{1,5})\\s*=\\s*(\\S.*?)\\s*");

  private CatalogueRow() {}

  /** What a new row starts from. */
  public static Parameter blank(Addressing addressing, int address) {
    return bare(addressing, address, "", "");
  }

  private static Parameter bare(Addressing addressing, int address, String name, String unit) {
    return new Parameter(
        addressing.code(address),
        address,
        name,
        unit,
        new Scale(0),
        null,
        null,
        null,
        Parameter.Access.UNKNOWN,
        Collections.emptySortedMap(),
        false,
        "");
  }

  /** Stands for a parameter that a drive has and its catalogue lacks. */
  public static Parameter raw(Addressing addressing, int address) {
    return bare(addressing, address, "(not in the catalogue)", Parameter.RAW);
  }

  /** An empty cell leaves what the base has. Throws an {@link InputException}. */
  public static Parameter read(CsvRow cells, Parameter base) {
    Scale scale = scale(cells, base.scale());
    String unit = text(cells, "unit", base.unit());
    Double min = limit(cells, "min", scale, unit, base.min());
    Double max = limit(cells, "max", scale, unit, base.max());
    if (min != null && max != null && min > max) {
      throw cells.text("min").isEmpty()
          ? cells.invalid("max", "is below min, " + min, "Correct one of them")
          : cells.invalid("min", "is above max, " + max, "Correct one of them");
    }
    return new Parameter(
        base.code(),
        base.address(),
        text(cells, "name", base.name()),
        unit,
        new Scale(
            scale.decimals(),
            min != null
                && min < 0
                && (max == null || max <= new Scale(scale.decimals(), true).highest())),
        min,
        max,
        limit(cells, "default", scale, unit, base.factoryValue()),
        switch (cells.text("access").toLowerCase(Locale.ROOT)) {
          case "" -> base.access();
          case "ro" -> Parameter.Access.READ_ONLY;
          case "rw-stopped" -> Parameter.Access.WHILE_STOPPED;
          case "rw-running", "rw" -> Parameter.Access.ALWAYS;
          default ->
              throw cells.invalid(
                  "access", "is not one of its choices", "Use ro, rw-stopped or rw-running");
        },
        cells.text("choices").isEmpty() ? base.choices() : choices(cells),
        switch (cells.text("confidence").toLowerCase(Locale.ROOT)) {
          case "" -> base.confirmed();
          case "sourced" -> true;
          case "recalled" -> false;
          default ->
              throw cells.invalid(
                  "confidence",
                  "is not one of its choices",
                  "Use sourced for a row that was checked against the manual, or recalled");
        },
        text(cells, "note", base.note()));
  }

  /** The cells in the order of {@link #COLUMNS}. */
  public static List<String> write(Parameter row) {
    Function<@Nullable Double, String> number = value -> value == null ? "" : row.format(value);
    return List.of(
        row.safeCode(),
        Registers.hex(row.address()),
        row.name(),
        row.unit(),
        String.valueOf(row.scale().decimals()),
        number.apply(row.min()),
        number.apply(row.max()),
        number.apply(row.factoryValue()),
        switch (row.access()) {
          case READ_ONLY -> "ro";
          case WHILE_STOPPED -> "rw-stopped";
          case ALWAYS -> "rw-running";
          case UNKNOWN -> "";
        },
        row.choices().entrySet().stream().map(Object::toString).collect(joining(";")),
        row.confirmed() ? "sourced" : "recalled",
        row.note());
  }

  public static Scale scale(CsvRow cells, Scale otherwise) {
    Double decimals = cells.number("decimals", 0, "");
    if (decimals != null
        && (decimals < 0 || decimals > Monitor.MOST_DECIMALS || decimals != Math.rint(decimals))) {
      throw cells.invalid(
          "decimals",
          "is not a count of decimals",
          "Use 0 to " + Monitor.MOST_DECIMALS + ": 2 for steps of 0.01");
    }
    return decimals == null ? otherwise : otherwise.withDecimals(decimals.intValue());
  }

  private static @Nullable Double limit(
      CsvRow cells, String column, Scale scale, String unit, @Nullable Double otherwise) {
    Double number = cells.number(column, scale.decimals(), unit);
    return number == null ? otherwise : number;
  }

  private static String text(CsvRow cells, String column, String otherwise) {
    return cells.text(column).isEmpty() ? otherwise : cells.text(column);
  }

  private static SortedMap<Integer, String> choices(CsvRow cells) {
    SortedMap<Integer, String> choices = new TreeMap<>();
    for (String part : cells.text("choices").replaceFirst(";$", "").split(";", -1)) {
      Matcher choice = CHOICE.matcher(part);
      if (!choice.matches()) {
        throw cells.invalid("choices", "is not a list of choices", "Write them like 0=off;1=on");
      }
      choices.put(Integer.valueOf(choice.group(1)), choice.group(2));
    }
    return Collections.unmodifiableSortedMap(choices);
  }
}
