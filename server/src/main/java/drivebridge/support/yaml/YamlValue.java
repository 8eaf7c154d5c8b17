package drivebridge.support.yaml;

import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.InputException;
import drivebridge.support.input.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * One value of the file, read as the type that its key needs. It is read from its text, so that 8E1
 * is no number and 010 is not eight.
 *
 * @param place that of its key, if it has one
 * @param lines those of the file, which still have the comments
 */
public record YamlValue(String key, FileLine place, Node yaml, List<String> lines) {
  /** What YAML takes for a comment, and may be a text's end, as in "Pump #1". */
  static final Pattern NUMBER_SIGN = Pattern.compile(" #(\\d|\\p{Lu}\\d*\\s*$)");

  static final String BACKSLASH_FIX = "Use single quotes or none, or write / in its place";

  /** What \\n, \\t and their like become. No line of the file has one. */
  private static final Pattern ESCAPED = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u00A0]");

  private static final Pattern NUMBER =
      Pattern.compile("([+-]?\\d{1,15})|0[xX](\\p{XDigit}{1,12})");

  private static final int LONGEST_LINE = 1000;

  /** A text from elsewhere, to be read like a value of a file. */
  public static YamlValue of(String key, FileLine place, String text) {
    return new YamlValue(key, place, new ScalarNode(Tag.STR, text, ScalarStyle.PLAIN), List.of());
  }

  static FileLine lineOf(String file, Optional<Mark> mark) {
    return new FileLine(file, mark.map(at -> at.getLine() + 1).orElse(0));
  }

  /** Whether nothing follows its key, not even what may have been meant as a value, such as #1. */
  public boolean isList() {
    return yaml instanceof SequenceNode;
  }

  public boolean isBlank() {
    return isEmpty() && cutOff().isEmpty();
  }

  public InputException error(String cause, String fix) {
    return place.error(cause, fix);
  }

  public InputException invalid(String why, String fix) {
    return place().invalid(key, text(), why, fix);
  }

  public String text() {
    if (hasEscape()) {
      throw place.invalid(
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
    if (!cutOff().isEmpty()) {
      findings.fault(
          error(
              "%s is only %s, since ' #' starts a comment".formatted(key, FileLine.quote(scalar())),
              "Write it in quotes, as %s, or put a space after the #"
                  .formatted(FileLine.quote((scalar() + cutOff()).strip()))));
    }
  }

  public String anyText() {
    if (!(yaml instanceof ScalarNode)) {
      throw error(key + " needs a single value", "Write it after the colon, on the same line");
    }
    if (isEmpty()) {
      throw error(
          key + " has no value",
          cutOff().isEmpty()
              ? "Write one after the colon"
              : "Put it in quotes, since # starts a comment");
    }
    if (scalar().matches("[‘’“”„].*")) {
      throw error(key + " is in typographic quotes", "Use straight quotes, or none");
    }
    return scalar();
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
  List<YamlValue> items() {
    if (yaml instanceof MappingNode) {
      throw error(key + " needs a list", "Start each entry with '- '");
    } else if (yaml instanceof SequenceNode sequence) {
      return sequence.getValue().stream().map(item -> child(key, item, item)).toList();
    }
    return isEmpty() ? List.of() : List.of(this);
  }

  /** The values under its keys, in the file's order. Only a mapping has any. */
  public List<YamlValue> entries() {
    List<YamlValue> entries = new ArrayList<>();
    for (NodeTuple entry : tuples()) {
      String name = entry.getKeyNode() instanceof ScalarNode word ? word.getValue() : "{...}";
      entries.add(child(name, entry.getKeyNode(), entry.getValueNode()));
    }
    return entries;
  }

  /** Its text, unchecked. It is empty for a list or a mapping. */
  public String scalar() {
    return yaml instanceof ScalarNode scalar && !scalar.getTag().equals(Tag.NULL)
        ? scalar.getValue().strip()
        : "";
  }

  boolean isEmpty() {
    return yaml instanceof ScalarNode && scalar().isEmpty();
  }

  boolean isMapping() {
    return yaml instanceof MappingNode;
  }

  YamlValue named(String name) {
    return new YamlValue(name, place, yaml, lines);
  }

  /** A mapping called {@code outer}, which has only this value. */
  YamlValue under(String outer) {
    var mark = Optional.of(new Mark(place.file(), 0, place.line() - 1, 0, new int[0], 0));
    var name = new ScalarNode(Tag.STR, true, key, ScalarStyle.PLAIN, mark, mark);
    return mapping(outer, List.of(new NodeTuple(name, yaml)));
  }

  /** A mapping with the entries of both. */
  YamlValue plus(YamlValue other) {
    return mapping(key, Stream.concat(tuples().stream(), other.tuples().stream()).toList());
  }

  private YamlValue mapping(String name, List<NodeTuple> tuples) {
    return new YamlValue(name, place, new MappingNode(Tag.MAP, tuples, FlowStyle.AUTO), lines);
  }

  private List<NodeTuple> tuples() {
    return yaml instanceof MappingNode mapping ? mapping.getValue() : List.of();
  }

  private YamlValue child(String name, Node at, Node value) {
    return new YamlValue(name, lineOf(place.file(), at.getStartMark()), value, lines);
  }

  private String cutOff() {
    String line =
        place.line() >= 1 && place.line() <= lines.size() ? lines.get(place.line() - 1) : "";
    // A line may hold very many values.
    int comment = line.length() > LONGEST_LINE ? -1 : line.indexOf(" #");
    boolean cut =
        comment >= 0
            && yaml instanceof ScalarNode
            && line.startsWith(scalar(), comment - scalar().length())
            && NUMBER_SIGN.matcher(line).region(comment, line.length()).lookingAt();
    return cut ? line.substring(comment).stripTrailing() : "";
  }
}
