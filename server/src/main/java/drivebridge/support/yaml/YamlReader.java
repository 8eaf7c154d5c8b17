package drivebridge.support.yaml;

import static java.util.Objects.requireNonNullElse;

import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.InputException;
import drivebridge.support.input.TextFile;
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
public final class YamlReader {
  private static final int DEEPEST = 20;
  private static final int LONGEST_LINE = 1000;
  private static final Pattern TAB_INDENT = Pattern.compile("[ -]*\t\\s*[^\\s#].*");

  private static final Pattern NUMBER_SIGN = Pattern.compile(" #(\\d|\\p{Lu}\\d*\\s*$)");

  private final TextFile source;
  private final String file;
  private final List<String> lines;
  private final Findings findings;
  private final JsonParser parser;

  private YamlReader(TextFile source, List<String> lines, Findings findings, JsonParser parser) {
    this.source = source;
    this.lines = lines;
    this.findings = findings;
    file = source.name();
    this.parser = parser;
  }

  /** Throws at what keeps the rest from being read. */
  public static YamlNode parse(TextFile source, Findings findings) {
    String file = source.name();
    String text = source.text();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      var place = new FileLine(file, i + 1);
      findings.attempt(() -> checkCharacters(place, lines.get(place.line() - 1)));
    }
    findings.requireNoFault();
    // Text that is pasted from a web page or a PDF comes with no-break spaces, or with its fence.
    String plain = text.replaceAll("(?m)^```\\w*$", "").replace('\u00A0', ' ').replace('\t', ' ');
    try (JsonParser parser = new YAMLFactory().createParser(ObjectReadContext.empty(), plain)) {
      return new YamlReader(source, lines, findings, parser).document();
    } catch (JacksonException e) {
      throw syntaxError(file, lines, e);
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
      case VALUE_NULL -> scalar(place, "");
      default -> scalar(place, requireNonNullElse(parser.getString(), "").strip());
    };
  }

  private YamlNode scalar(FileLine place, String text) {
    findings.attempt(() -> source.encoding().check(place, "this value", text, findings));
    String line =
        place.line() >= 1 && place.line() <= lines.size() ? lines.get(place.line() - 1) : "";
    // A line may hold very many values.
    int comment = line.length() > LONGEST_LINE ? -1 : line.indexOf(" #");
    boolean cut =
        comment >= 0
            && line.startsWith(text, comment - text.length())
            && NUMBER_SIGN.matcher(line).region(comment, line.length()).lookingAt();
    return new YamlNode.Scalar(place, text, cut ? line.substring(comment).stripTrailing() : "");
  }

  private YamlNode mapping(FileLine place, int depth) {
    Map<String, YamlNode> entries = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      FileLine keyPlace = here();
      parser.nextToken();
      YamlNode earlier = entries.put(key, value(keyPlace, depth + 1));
      if (earlier != null) {
        findings.fault(
            keyPlace.error(
                "the key %s is repeated; it is also on line %d"
                    .formatted(FileLine.quote(key), earlier.place().line()),
                "Keep one of them, or start a new entry of the list with '- '"));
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

  private static InputException syntaxError(String file, List<String> lines, JacksonException e) {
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
    String text = line >= 1 && line <= lines.size() ? lines.get(line - 1) : "";
    if (problem.contains("escape")) {
      return new FileLine(file, line)
          .error("a backslash between double quotes starts an escape", YamlValue.BACKSLASH_FIX);
    } else if (NUMBER_SIGN.matcher(text).find() && text.matches(".*[{\\[].*")) {
      return new FileLine(file, line)
          .error(
              "' #' starts a comment, which hides the rest of this line",
              "Put a value with # in quotes");
    }
    return new FileLine(file, line)
        .error(
            "this is not valid YAML (" + problem.replaceAll("\\s+", " ") + ")",
            "Check the indentation here and on the line above, the space after each colon, and that"
                + " quotes and brackets are closed");
  }
}
