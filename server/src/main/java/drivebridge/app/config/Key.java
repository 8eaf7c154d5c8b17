package drivebridge.app.config;

import static java.util.Objects.requireNonNull;

import drivebridge.support.yaml.YamlSection;
import drivebridge.support.yaml.YamlValue;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@link Keys}. One whose values need no context reads itself; for the others, a reader
 * passes a parser.
 *
 * @param meaning in Markdown, with links from docs/configuration.md
 */
record Key<T>(String name, Need need, @Nullable T byDefault, Values<T> values, String meaning) {
  enum Need {
    REQUIRED,
    OPTIONAL
  }

  /** What may be written for a key. */
  sealed interface Values<T> {
    T parse(YamlValue value);
  }

  record Whole(int min, int max) implements Values<Integer> {
    @Override
    public Integer parse(YamlValue value) {
      return value.integer(min, max);
    }
  }

  record Flag() implements Values<Boolean> {
    @Override
    public Boolean parse(YamlValue value) {
      return value.bool();
    }
  }

  record Choice<T>(List<T> options) implements Values<T> {
    @Override
    public T parse(YamlValue value) {
      return value.oneOf(options);
    }
  }

  /** {@code examples} are offered by editors. */
  record Text(List<String> examples) implements Values<String> {
    @Override
    public String parse(YamlValue value) {
      return value.text();
    }
  }

  record Texts() implements Values<List<String>> {
    @Override
    public List<String> parse(YamlValue value) {
      return value.list(YamlValue::text);
    }
  }

  T standard() {
    return requireNonNull(byDefault, name);
  }

  T in(YamlSection section) {
    return in(section, values::parse);
  }

  T in(YamlSection section, Function<YamlValue, T> parser) {
    return in(section, standard(), parser);
  }

  /** {@code otherwise} is the default, or stands in for a required value that is missing. */
  <V> V in(YamlSection section, V otherwise, Function<YamlValue, V> parser) {
    return need == Need.REQUIRED
        ? section.required(name, otherwise, parser)
        : section.optional(name, otherwise, parser);
  }

  /** Unlike {@link #in}, this leaves a key that is not there out of the effective settings. */
  <V> V ifGiven(YamlSection section, V otherwise, Function<YamlValue, V> parser) {
    return section.has(name) ? in(section, otherwise, parser) : otherwise;
  }
}
