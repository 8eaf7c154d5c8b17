package drivebridge.app.config;

import static java.util.stream.Collectors.joining;

import drivebridge.support.input.Spelling;
import drivebridge.testing.Generated;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The schema and the manual's tables are those of {@link Keys}. */
class GeneratedKeysTest {
  private static final JsonMapper JSON = new JsonMapper();

  @Test
  void theSchemaHasEachKey() throws IOException {
    ObjectNode schema =
        JSON.createObjectNode()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "drivebridge configuration");
    describe(Keys.FILE, schema);
    Generated.assertFile("config/drivebridge.schema.json", schema.toPrettyString() + "\n");
  }

  @ParameterizedTest
  @MethodSource
  void theManualHasEachKey(KeyGroup group) throws IOException {
    Generated.assertPart(
        "docs/configuration.md",
        group.equals(Keys.FILE) ? "server" : group.name,
        Generated.table(List.of("Key", "Default", "Meaning"), rows(group, "").toList()));
  }

  /** Those that have a table of their own. */
  static List<KeyGroup> theManualHasEachKey() {
    return List.of(Keys.LINES, Keys.DRIVES, Keys.USER_PARAMETERS, Keys.FILE, Keys.BUS, Keys.MQTT);
  }

  private static Stream<List<String>> rows(KeyGroup group, String prefix) {
    return Stream.concat(
        group.keys.stream().map(key -> row(key, prefix)),
        group.groups.stream()
            .filter(inner -> !theManualHasEachKey().contains(inner))
            .flatMap(inner -> rows(inner, prefix + inner.name + ".")));
  }

  private static List<String> row(Key<?> key, String prefix) {
    String values =
        key.values() instanceof Key.Whole whole
            ? " %d to %d.".formatted(whole.min(), whole.max())
            : key.values() instanceof Key.Choice<?> choice
                ? choice.options().stream().map(Spelling::of).collect(joining("`, `", " `", "`."))
                : "";
    return List.of(
        "`" + prefix + key.name() + "`",
        key.need() == Key.Need.REQUIRED
            ? "required"
            : key.byDefault() == null ? "" : "`" + Spelling.of(key.byDefault()) + "`",
        (values + " " + key.meaning()).strip().replace("(configuration.md#", "(#"));
  }

  private static void describe(KeyGroup group, ObjectNode schema) {
    schema.put("description", plain(group.meaning));
    ObjectNode object =
        group.each.isEmpty()
            ? schema
            : schema.put("type", "array").put("minItems", 1).putObject("items");
    object.put("type", "object").put("additionalProperties", false);
    Stream.concat(
            group.keys.stream().filter(key -> key.need() == Key.Need.REQUIRED).map(Key::name),
            group.groups.stream().filter(inner -> !inner.each.isEmpty()).map(inner -> inner.name))
        .forEach(name -> object.withArrayProperty("required").add(name));
    ObjectNode properties = object.putObject("properties");
    group.keys.forEach(key -> describe(key, properties.putObject(key.name())));
    group.groups.forEach(inner -> describe(inner, properties.putObject(inner.name)));
  }

  private static void describe(Key<?> key, ObjectNode schema) {
    schema.put("description", plain(key.meaning()));
    if (key.values() instanceof Key.Whole whole) {
      schema.put("type", "integer").put("minimum", whole.min()).put("maximum", whole.max());
    } else if (key.values() instanceof Key.Flag) {
      schema.put("type", "boolean");
    } else if (key.values() instanceof Key.Choice<?> choice) {
      schema.putPOJO("enum", choice.options().stream().map(GeneratedKeysTest::json).toList());
    } else if (key.values() instanceof Key.Text text) {
      // YAML takes a text such as a serial number for a number.
      schema.putPOJO("type", List.of("string", "integer"));
      text.examples().forEach(example -> schema.withArrayProperty("examples").add(example));
    } else {
      schema.putPOJO("type", List.of("string", "array"));
    }
    if (key.byDefault() != null) {
      schema.putPOJO("default", json(key.byDefault()));
    }
  }

  private static Object json(Object value) {
    String text = Spelling.of(value);
    return value instanceof Boolean || value instanceof List
        ? value
        : text.matches("\\d+") ? Integer.valueOf(text) : text;
  }

  private static String plain(String markdown) {
    return markdown.replaceAll("\\[([^]]+)]\\([^)]+\\)", "$1").replaceAll("[`*]", "");
  }
}
