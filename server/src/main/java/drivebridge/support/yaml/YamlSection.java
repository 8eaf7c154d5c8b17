package drivebridge.support.yaml;

import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.InputException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A mapping with a fixed set of keys. It notes each value that it hands out, defaults included, so
 * that the effective settings need no second description. In place of a faulty value it reports the
 * fault and hands out a stand-in, so that the rest of the file is still read.
 */
public final class YamlSection {
  private final String name;
  private final String example;
  private final FileLine place;
  private final Findings findings;
  private final Map<String, YamlValue> entries = new LinkedHashMap<>();
  private final Set<String> faulty = new HashSet<>();
  private final Map<String, Object> effective = new LinkedHashMap<>();

  /** {@code keys} are separated by spaces. {@code example} is the cure for one that is missing. */
  public YamlSection(YamlValue value, String keys, String example, Findings findings) {
    this.example = example;
    name = value.key();
    place = value.place();
    this.findings = findings;
    List<String> known = List.of(keys.split(" ", -1));
    Map<String, FileLine> seen = new HashMap<>();
    for (YamlValue entry : value.entries()) {
      FileLine earlier = seen.putIfAbsent(entry.key(), entry.place());
      if (earlier == null) {
        take(entry, known);
      } else {
        findings.fault(
            entry.error(
                "the key %s is repeated; it is also on line %d"
                    .formatted(FileLine.quote(entry.key()), earlier.line()),
                "Keep one of them, or start a new entry of the list with '- '"));
      }
    }
    if (!value.isMapping() && !value.isEmpty()) {
      faulty.addAll(known);
      findings.fault(
          place.error(
              name + " needs keys with values",
              "Write each as 'key: value', with a space after the colon. Its keys are "
                  + String.join(", ", known)));
    }
  }

  public boolean has(String key) {
    return entries.containsKey(key);
  }

  /**
   * Whether what was handed out for these keys is what the user meant, so that it can be judged
   * further.
   */
  public boolean sound(String... keys) {
    return Collections.disjoint(faulty, List.of(keys));
  }

  /** Where the key is, or the section if it lacks the key. */
  public FileLine place(String key) {
    YamlValue yaml = entries.get(key);
    return yaml == null ? place : yaml.place();
  }

  public void fault(String key, String cause, String fix) {
    faulty.add(key);
    findings.fault(place(key).error(cause, fix));
  }

  public <T> T required(String key, T standIn, Function<YamlValue, T> read) {
    if (!has(key) && sound(key)) {
      fault(key, "%s lacks '%s'".formatted(name, key), example);
    }
    return optional(key, standIn, read);
  }

  public <T> T optional(String key, T otherwise, Function<YamlValue, T> read) {
    YamlValue yaml = entries.get(key);
    try {
      return note(key, yaml == null ? otherwise : read.apply(yaml));
    } catch (InputException e) {
      faulty.add(key);
      findings.fault(e);
      return otherwise;
    }
  }

  public int integer(String key, int otherwise, int min, int max) {
    return optional(key, otherwise, value -> value.integer(min, max));
  }

  public <E extends Enum<E>> E choice(String key, E otherwise) {
    List<E> options = List.of(otherwise.getDeclaringClass().getEnumConstants());
    return optional(key, otherwise, value -> value.oneOf(options));
  }

  public YamlSection section(String key, String keys) {
    YamlValue yaml = entries.getOrDefault(key, YamlValue.of(key, place, ""));
    YamlSection section = new YamlSection(yaml, keys, example, findings);
    note(key, section.effective);
    return section;
  }

  /** A list of at least one section, each called {@code each} in messages. */
  public List<YamlSection> sections(String key, String each, String keys) {
    List<YamlSection> sections =
        required(key, List.<YamlValue>of(), YamlValue::items).stream()
            .map(item -> new YamlSection(item.named(each), keys, example, findings))
            .toList();
    if (sections.isEmpty() && sound(key)) {
      fault(key, key + " is empty", "Add an entry that starts with '- name:'");
    }
    note(key, sections.stream().map(section -> section.effective).toList());
    return sections;
  }

  /** Maps, lists and single values, in the order in which they were read. */
  public Map<String, Object> effective() {
    return effective;
  }

  /** The manual writes web.bind for the key bind under web, and so may the file. */
  private void take(YamlValue yaml, List<String> known) {
    String key = yaml.key();
    String[] parts = key.split("\\.", 2);
    if (known.contains(parts[0])) {
      entries.merge(
          parts[0], parts.length == 1 ? yaml : yaml.named(parts[1]).under(parts[0]), this::merged);
      return;
    }
    Optional<String> meant = KeyHints.meant(key, known);
    meant.ifPresent(faulty::add);
    findings.fault(
        yaml.error(
            "%s has no key %s".formatted(name, FileLine.quote(key)),
            meant
                .map(word -> "It is probably meant to be '" + word + "'")
                .orElse("Check its indentation. The keys here are " + String.join(", ", known))));
  }

  private YamlValue merged(YamlValue first, YamlValue second) {
    if (first.isMapping() && second.isMapping()) {
      // The section that reads it finds a key that both have.
      return first.plus(second);
    } else if (!first.isEmpty() && !second.isEmpty()) {
      findings.fault(
          second.error(
              "this setting of %s is repeated; see line %d"
                  .formatted(first.key(), first.place().line()),
              "Keep one of them"));
    }
    return first.isEmpty() ? second : first;
  }

  private <T> T note(String key, T value) {
    effective.put(key, value);
    return value;
  }
}
