package drivebridge.app.config;

import static java.util.Objects.requireNonNull;

import drivebridge.support.input.Spelling;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two sections of the effective settings, key by key. */
public final class SettingsDifference {
  private SettingsDifference() {}

  /**
   * For each key that differs, such as web.port, a text such as "web.port from 1 to 2". Lists of
   * sections are left out.
   */
  public static Map<String, String> between(Map<?, ?> before, Map<?, ?> after) {
    Map<String, String> old = flat("", before);
    Map<String, String> next = flat("", after);
    Map<String, String> texts = new LinkedHashMap<>();
    Stream.concat(next.keySet().stream(), old.keySet().stream())
        .filter(key -> !old.getOrDefault(key, "").equals(next.getOrDefault(key, "")))
        .forEach(
            key ->
                texts.put(
                    key,
                    "%s from %s to %s".formatted(key, shown(old.get(key)), shown(next.get(key)))));
    return texts;
  }

  /** The entry of that name in a list of sections, such as a line among the lines. */
  public static Map<?, ?> entry(Map<?, ?> section, String list, String name) {
    return ((List<?>) requireNonNull(section.get(list)))
        .stream()
            .map(each -> (Map<?, ?>) each)
            .filter(each -> name.equals(each.get("name")))
            .findAny()
            .orElseThrow();
  }

  /** The section's single values by their keys, such as web.port. */
  public static Map<String, String> flat(Map<?, ?> section) {
    return flat("", section);
  }

  private static Map<String, String> flat(String prefix, Map<?, ?> section) {
    Map<String, String> values = new LinkedHashMap<>();
    section.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> inner) {
            values.putAll(flat(prefix + key + ".", inner));
          } else if (!(value instanceof List<?> list
              && list.stream().anyMatch(Map.class::isInstance))) {
            values.put(prefix + key, Spelling.of(value));
          }
        });
    return values;
  }

  private static String shown(@Nullable String value) {
    return value == null || value.isEmpty()
        ? "none"
        : value.contains(" ") ? "'" + value + "'" : value;
  }
}
