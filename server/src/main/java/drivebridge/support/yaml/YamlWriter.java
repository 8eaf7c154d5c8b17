package drivebridge.support.yaml;

import static java.util.stream.Collectors.joining;

import drivebridge.support.input.Spelling;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Prints effective settings as YAML that can be read again. */
public final class YamlWriter {
  private static final Pattern PLAIN = Pattern.compile("(?i)(?!null$)[\\p{L}\\d/][\\p{L}\\d/._-]*");

  private YamlWriter() {}

  public static String write(Map<?, ?> settings) {
    StringBuilder text = new StringBuilder();
    settings.forEach((key, value) -> text.append(key).append(':').append(afterKey(value)));
    return text.toString();
  }

  private static String afterKey(Object value) {
    if (value instanceof Map<?, ?> map) {
      return "\n" + write(map).indent(2);
    }
    if (!(value instanceof List<?> list)) {
      return " " + scalar(value) + "\n";
    }
    if (list.isEmpty() || !(list.get(0) instanceof Map)) {
      return list.stream().map(YamlWriter::scalar).collect(joining(", ", " [", "]\n"));
    }
    return list.stream()
        .map(item -> "  - " + write((Map<?, ?>) item).indent(4).substring(4))
        .collect(joining("", "\n", ""));
  }

  static String scalar(Object value) {
    String text = Spelling.of(value);
    return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "''") + "'";
  }
}
