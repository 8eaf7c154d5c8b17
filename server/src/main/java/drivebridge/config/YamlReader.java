package drivebridge.config;

import static java.util.Objects.requireNonNullElse;

import drivebridge.input.FileLine;
import drivebridge.input.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.dataformat.yaml.YAMLFactory;
import tools.jackson.dataformat.yaml.YAMLParser;

/** Parses YAML with Jackson, and words its errors for people who have not met YAML before. */
final class YamlReader {
  private static final int DEEPEST = 20;
  private static final Pattern TAB_INDENT = Pattern.compile("[ -]*\t\\s*[^\\s#].*");

  private final String file;
  private final JsonParser parser;

  private YamlReader(String file, JsonParser parser) {
    this.file = file;
    this.parser = parser;
  }

  static YamlNode parse(String file, String text) {
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      checkCharacters(new FileLine(file, i + 1), lines.get(i));
    }
    // Text that is pasted from a web page or a PDF comes with no-break spaces.
    String plain = text.replace('\u00A0', ' ').replace('\t', ' ');
    try (JsonParser parser = new YAMLFactory().createParser(ObjectReadContext.empty(), plain)) {
      return new YamlReader(file, parser).document();
    } catch (JacksonException e) {
      throw syntaxError(file, e);
    }
  }

  private YamlNode document() {
    YamlNode root =
        parser.nextToken() == null
            ? new YamlNode.Scalar(new FileLine(file, 1), "")
            : value(here(), 0);
    while (parser.nextToken() != null) {
      FileLine place = here();
      if (!value(place, 0).isEmpty()) {
        throw place.error("a second YAML document starts here", "Remove the '---' above it");
      }
    }
    return root;
  }

  private YamlNode value(FileLine place, int depth) {
    if (depth > DEEPEST) {
      throw place.error("this is nested too deeply", "Compare the file with config/plant.yaml");
    }
    if (((YAMLParser) parser).isCurrentAlias()) {
      throw place.error("YAML aliases are not supported", "Write the value out");
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> mapping(place, depth);
      case START_ARRAY -> {
        List<YamlNode> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(here(), depth + 1));
        }
        yield new YamlNode.Sequence(place, items);
      }
      case VALUE_NULL -> new YamlNode.Scalar(place, "");
      default -> new YamlNode.Scalar(place, requireNonNullElse(parser.getString(), "").strip());
    };
  }

  private YamlNode mapping(FileLine place, int depth) {
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      FileLine keyPlace = here();
      parser.nextToken();
      YamlNode earlier = entries.put(key, value(keyPlace, depth + 1));
      if (earlier != null) {
        throw keyPlace.error(
            "the key %s is repeated; it is also on line %d"
                .formatted(FileLine.quote(key), earlier.place().line()),
            "Keep one of them, or start a new entry of the list with '- '");
      }
    }
    return new YamlNode.Mapping(place, entries);
  }

  private FileLine here() {
    return new FileLine(file, parser.currentTokenLocation().getLineNr());
  }

  private static void checkCharacters(FileLine place, String line) {
    if (line.chars().anyMatch(c -> Character.isISOControl(c) && c != '\t')) {
      throw place.error("this line has a control character", "Save the file as plain text");
    }
    if (TAB_INDENT.matcher(line).matches()) {
      throw place.error("this line is indented with a tab", "Indent with spaces only");
    }
  }

  private static InputException syntaxError(String file, JacksonException e) {
    int line = e.getLocation() == null ? 0 : Math.max(0, e.getLocation().getLineNr());
    String problem = e.getOriginalMessage().lines().findFirst().orElse("");
    if (e.getCause() instanceof MarkedYamlEngineException marked) {
      // A quote or a colon that is missing is noticed lines after the mistake.
      boolean unfinished =
          String.valueOf(marked.getContext()).matches(".*(quoted scalar|simple key|flow).*");
      var mark = unfinished ? marked.getContextMark() : marked.getProblemMark();
      line = mark.map(at -> at.getLine() + 1).orElse(line);
      problem = marked.getProblem();
    }
    return new FileLine(file, line)
        .error(
            "this is not valid YAML (" + problem.replaceAll("\\s+", " ") + ")",
            "Check the indentation here and on the line above, the space after each colon, and that"
                + " quotes and brackets are closed");
  }
}
