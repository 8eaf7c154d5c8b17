package drivebridge.config;

import drivebridge.input.FileLine;
import drivebridge.input.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A mapping with a fixed set of keys. It notes each value that it hands out, defaults included, so
 * that the effective settings need no second description.
 */
final class YamlSection {
  private final String name;
  private final FileLine place;
  private final Map<String, YamlNode> entries;
  private final Map<String, Object> effective = new LinkedHashMap<>();

  /** {@code keys} are separated by spaces. */
  YamlSection(YamlValue value, String keys) {
    name = value.key();
    place = value.place();
    List<String> known = List.of(keys.split(" ", -1));
    if (value.yaml() instanceof YamlNode.Mapping mapping) {
      entries = mapping.entries();
    } else if (value.yaml().isEmpty()) {
      entries = Map.of();
    } else {
      throw place.error(
          name + " needs keys with values",
          "Write each as 'key: value', with a space after the colon. Its keys are "
              + String.join(", ", known));
    }
    entries.forEach(
        (key, yaml) -> {
          if (!known.contains(key)) {
            throw yaml.place()
                .error(
                    "%s has no key %s".formatted(name, FileLine.quote(key)),
                    Spelling.closest(key, known)
                        .map(word -> "It is probably meant to be '" + word + "'")
                        .orElse(
                            "Check its indentation. The keys here are "
                                + String.join(", ", known)));
          }
        });
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  /** Where the key is, or the section if it lacks the key. */
  FileLine place(String key) {
    YamlNode yaml = entries.get(key);
    return yaml == null ? place : yaml.place();
  }

  <T> T required(String key, Function<YamlValue, T> read) {
    return note(key, read.apply(present(key)));
  }

  <T> T optional(String key, T otherwise, Function<YamlValue, T> read) {
    return has(key) ? required(key, read) : note(key, otherwise);
  }

  int integer(String key, int otherwise, int min, int max) {
    return optional(key, otherwise, value -> value.integer(min, max));
  }

  <T> T choice(String key, T otherwise, List<T> options) {
    return optional(key, otherwise, value -> value.oneOf(options));
  }

  <E extends Enum<E>> E choice(String key, E otherwise) {
    return choice(key, otherwise, List.of(otherwise.getDeclaringClass().getEnumConstants()));
  }

  YamlSection section(String key, String keys) {
    YamlNode yaml = entries.getOrDefault(key, new YamlNode.Scalar(place, ""));
    YamlSection section = new YamlSection(new YamlValue(key, yaml), keys);
    note(key, section.effective);
    return section;
  }

  /** A list of at least one section, each called {@code each} in messages. */
  List<YamlSection> sections(String key, String each, String keys) {
    List<YamlSection> sections =
        present(key).items().stream()
            .map(item -> new YamlSection(new YamlValue(each, item.yaml()), keys))
            .toList();
    if (sections.isEmpty()) {
      throw place(key).error(key + " is empty", "Add an entry that starts with '- name:'");
    }
    note(key, sections.stream().map(section -> section.effective).toList());
    return sections;
  }

  /** Maps, lists and single values, in the order in which they were read. */
  Map<String, Object> effective() {
    return effective;
  }

  private YamlValue present(String key) {
    YamlNode yaml = entries.get(key);
    if (yaml == null) {
      throw place.error(
          "%s lacks '%s'".formatted(name, key), "Add it; config/plant.yaml shows how");
    }
    return new YamlValue(key, yaml);
  }

  private <T> T note(String key, T value) {
    effective.put(key, value);
    return value;
  }
}
