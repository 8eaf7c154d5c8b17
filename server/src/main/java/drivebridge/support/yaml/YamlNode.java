package drivebridge.support.yaml;

import drivebridge.support.input.FileLine;
import java.util.List;
import java.util.Map;

/** A YAML value and its place. Scalars stay text, so that 8E1 is no number and 010 is not eight. */
public sealed interface YamlNode {
  FileLine place();

  /**
   * A single value.
   *
   * @param text empty where a key has no value
   * @param cutOff what YAML took for a comment, and may be the text's end, as in "Pump #1"
   */
  record Scalar(FileLine place, String text, String cutOff) implements YamlNode {
    public Scalar(FileLine place, String text) {
      this(place, text, "");
    }
  }

  /** A list. */
  record Sequence(FileLine place, List<YamlNode> items) implements YamlNode {}

  /** Keys with values. */
  record Mapping(FileLine place, Map<String, YamlNode> entries) implements YamlNode {}

  default boolean isEmpty() {
    return this instanceof Scalar scalar && scalar.text().isEmpty();
  }
}
