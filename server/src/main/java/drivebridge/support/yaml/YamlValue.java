package drivebridge.support.yaml;

import drivebridge.drive.words.Registers;
import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.InputException;
import drivebridge.support.input.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One value of the file, read as the type that its key needs. */
public record YamlValue(String key, YamlNode yaml) {
  static final String BACKSLASH_FIX = "Use single quotes or none, or write / in its place";

  /** What \\n, \\t and their like become. No line of the file has one. */
  private static final Pattern ESCAPED = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u00A0]");

  private static final Pattern NUMBER =
      Pattern.compile("([+-]?\\d{1,15})|0[xX](\\p{XDigit}{1,12})");

  public FileLine place() {
    return yaml.place();
  }

  public InputException invalid(String why, String fix) {
    return place().invalid(key, text(), why, fix);
  }

  public String text() {
    if (hasEscape()) {
      throw place()
          .invalid(
              key,
              anyText(),
              "has a line break or a control character, as a backslash makes between double quotes",
              BACKSLASH_FIX);
    }
    return anyText();
  }

  public boolean hasEscape() {
    return ESCAPED.matcher(anyText()).find();
  }

  /** For a text whose end YAML may have taken for a comment. */
  public void checkWhole(Findings findings) {
    if (yaml instanceof YamlNode.Scalar scalar && !scalar.cutOff().isEmpty()) {
      findings.fault(
          place()
              .error(
                  "%s is only %s, since ' #' starts a comment"
                      .formatted(key, FileLine.quote(scalar.text())),
                  "Write it in quotes, as %s, or put a space after the #"
                      .formatted(FileLine.quote((scalar.text() + scalar.cutOff()).strip()))));
    }
  }

  public String anyText() {
    if (!(yaml instanceof YamlNode.Scalar scalar)) {
      throw place()
          .error(key + " needs a single value", "Write it after the colon, on the same line");
    }
    if (scalar.isEmpty()) {
      throw place()
          .error(
              key + " has no value",
              scalar.cutOff().isEmpty()
                  ? "Write one after the colon"
                  : "Put it in quotes, since # starts a comment");
    }
    if (scalar.text().matches("[‘’“”„].*")) {
      throw place().error(key + " is in typographic quotes", "Use straight quotes, or none");
    }
    return scalar.text();
  }

  public int integer(int min, int max) {
    Matcher number = NUMBER.matcher(withoutUnit());
    String fix = "Use a whole number from %d to %d".formatted(min, max);
    if (!number.matches()) {
      throw invalid(text().matches("\\d+") ? "is out of range" : "is not a whole number", fix);
    }
    long value =
        number.group(1) != null
            ? Long.parseLong(number.group(1))
            : Long.parseLong(number.group(2), 16);
    if (value < min || value > max) {
      throw invalid("is out of range", fix);
    }
    return (int) value;
  }

  /** A register, or another number that the manuals write like 2101H. */
  public int word(int min) {
    OptionalInt hex = Registers.fromHex(text());
    return hex.isPresent() && hex.getAsInt() >= min ? hex.getAsInt() : integer(min, 0xFFFF);
  }

  /** A key such as cycleMs names its unit, which people repeat. */
  private String withoutUnit() {
    String unit =
        key.endsWith("Ms")
            ? "ms"
            : key.endsWith("Days")
                ? "d|days?"
                : key.endsWith("Hours")
                    ? "h|hours?"
                    : key.endsWith("Seconds")
                        ? "s|seconds?"
                        : key.endsWith("Megabytes") ? "MB" : null;
    return unit == null ? text() : text().replaceFirst("(?i)^(\\d+) ?(" + unit + ")$", "$1");
  }

  public boolean bool() {
    return switch (text().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw invalid("is neither true nor false", "Use one of those");
    };
  }

  /** The items of a list, each read alike. */
  public <T> List<T> list(Function<YamlValue, T> read) {
    return items().stream().map(read).toList();
  }

  /** One of the options, in any letter case. */
  public <T> T oneOf(List<T> options) {
    return Spelling.find(text(), options)
        .orElseThrow(
            () -> invalid("is not one of its choices", "Use one of " + Spelling.list(options)));
  }

  /** The items of a list. A single value counts as a list of one. */
  public List<YamlValue> items() {
    if (yaml instanceof YamlNode.Mapping) {
      throw place().error(key + " needs a list", "Start each entry with '- '");
    }
    List<YamlNode> items =
        yaml instanceof YamlNode.Sequence sequence
            ? sequence.items()
            : yaml.isEmpty() ? List.of() : List.of(yaml);
    return items.stream().map(item -> new YamlValue(key, item)).toList();
  }
}
