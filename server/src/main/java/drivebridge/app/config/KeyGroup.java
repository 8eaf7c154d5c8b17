package drivebridge.app.config;

import static java.util.stream.Collectors.joining;

import drivebridge.support.yaml.YamlSection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A section of the file, which collects its keys as {@link Keys} declares them. */
final class KeyGroup {
  final String name;
  final String meaning;

  /** What messages call one entry, if the section is a list; otherwise empty. */
  final String each;

  final List<Key<?>> keys = new ArrayList<>();
  final List<KeyGroup> groups = new ArrayList<>();

  KeyGroup(String name, String each, String meaning) {
    this.name = name;
    this.each = each;
    this.meaning = meaning;
  }

  KeyGroup section(String key, String text) {
    return list(key, "", text);
  }

  KeyGroup list(String key, String entry, String text) {
    var group = new KeyGroup(key, entry, text);
    groups.add(group);
    return group;
  }

  <T> Key<T> required(String key, Key.Values<T> values, String text) {
    return add(new Key<>(key, Key.Need.REQUIRED, null, values, text));
  }

  <T> Key<T> optional(String key, @Nullable T byDefault, Key.Values<T> values, String text) {
    return add(new Key<>(key, Key.Need.OPTIONAL, byDefault, values, text));
  }

  Key<Integer> whole(String key, int byDefault, int min, int max, String text) {
    return optional(key, byDefault, new Key.Whole(min, max), text);
  }

  Key<Boolean> flag(String key, boolean byDefault, String text) {
    return optional(key, byDefault, new Key.Flag(), text);
  }

  <E extends Enum<E>> Key<E> choice(String key, E byDefault, String text) {
    List<E> options = List.of(byDefault.getDeclaringClass().getEnumConstants());
    return optional(key, byDefault, new Key.Choice<>(options), text);
  }

  Key<String> text(String key, String text) {
    return optional(key, null, Keys.TEXT, text);
  }

  String names() {
    return Stream.concat(keys.stream().map(Key::name), groups.stream().map(group -> group.name))
        .collect(joining(" "));
  }

  YamlSection in(YamlSection parent) {
    return parent.section(name, names());
  }

  List<YamlSection> entriesIn(YamlSection parent) {
    return parent.sections(name, each, names());
  }

  private <T> Key<T> add(Key<T> key) {
    keys.add(key);
    return key;
  }
}
