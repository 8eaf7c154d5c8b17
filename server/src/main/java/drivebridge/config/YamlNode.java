package drivebridge.config;

import drivebridge.input.FileLine;
import java.util.List;
import java.util.Map;

/** A YAML value and its place. Scalars stay text, so that 8E1 is no number and 010 is not eight. */
sealed interface YamlNode {
  FileLine place();

  /** The text is empty where a key has no value. */
  record Scalar(FileLine place, String text) implements YamlNode {}

  record Sequence(FileLine place, List<YamlNode> items) implements YamlNode {}

  record Mapping(FileLine place, Map<String, YamlNode> entries) implements YamlNode {}

  default boolean isEmpty() {
    return this instanceof Scalar scalar && scalar.text().isEmpty();
  }
}
