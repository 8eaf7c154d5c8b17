package drivebridge.config;

import drivebridge.input.Place;
import java.util.List;
import java.util.Map;

/** A YAML value and its place. Scalars stay text, so that 8E1 is no number and 010 is not eight. */
sealed interface Yaml {
  Place place();

  /** The text is empty where a key has no value. */
  record Scalar(Place place, String text) implements Yaml {}

  record Sequence(Place place, List<Yaml> items) implements Yaml {}

  record Mapping(Place place, Map<String, Yaml> entries) implements Yaml {}

  default boolean isEmpty() {
    return this instanceof Scalar scalar && scalar.text().isEmpty();
  }
}
