package drivebridge.support.yaml;

import drivebridge.support.input.FileLine;
import drivebridge.support.input.Findings;
import drivebridge.support.input.InputException;
import drivebridge.support.input.TextFile;
import java.util.List;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** Has SnakeYAML parse a file, and words its errors for people who have not met YAML before. */
public final class YamlReader {
  private static final int DEEPEST = 20;
  private static final Pattern TAB_INDENT = Pattern.compile("[ -]*\t\\s*[^\\s#].*");

  /** A key such as {{port}} is then reported as unknown, with its line. */
  private static final LoadSettings SETTINGS =
      LoadSettings.builder().setAllowNonScalarKeys(true).build();

  private YamlReader() {}

  /**
   * The whole file, which messages call {@code name}. Throws at what keeps the rest from being
   * read.
   */
  public static YamlValue parse(String name, TextFile source, Findings findings) {
    String file = source.name();
    List<String> lines = source.text().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      var place = new FileLine(file, i + 1);
      findings.attempt(() -> checkCharacters(place, lines.get(place.line() - 1)));
    }
    findings.requireNoFault();
    // Text that is pasted from a web page or a PDF comes with no-break spaces, or with its fence.
    String plain =
        source.text().replaceAll("(?m)^```\\w*$", "").replace('\u00A0', ' ').replace('\t', ' ');
    YamlValue root = null;
    try {
      checkEvents(source, plain, findings);
      for (Node node : new Compose(SETTINGS).composeAllFromString(plain)) {
        var document =
            new YamlValue(name, YamlValue.lineOf(file, node.getStartMark()), node, lines);
        if (root == null) {
          root = document;
        } else if (!document.isEmpty()) {
          throw document.error("a second YAML document starts here", "Remove the '---' above it");
        }
      }
    } catch (YamlEngineException e) {
      throw syntaxError(file, lines, e);
    }
    return root == null ? YamlValue.of(name, new FileLine(file, 1), "") : root;
  }

  /** Comes first, since composing resolves aliases, and overflows the stack on deep nesting. */
  private static void checkEvents(TextFile source, String text, Findings findings) {
    int depth = 0;
    for (Event event : new Parse(SETTINGS).parseString(text)) {
      FileLine place = YamlValue.lineOf(source.name(), event.getStartMark());
      if (event instanceof ScalarEvent scalar) {
        findings.attempt(
            () -> source.encoding().check(place, "this value", scalar.getValue(), findings));
      } else if (event instanceof AliasEvent) {
        throw place.error("YAML aliases are not supported", "Write the value out");
      } else if (event instanceof CollectionEndEvent) {
        depth--;
      } else if (event instanceof CollectionStartEvent && ++depth > DEEPEST) {
        throw place.error("this is nested too deeply", "Compare the file with config/plant.yaml");
      }
    }
  }

  private static void checkCharacters(FileLine place, String line) {
    if (line.chars().anyMatch(c -> Character.isISOControl(c) && c != '\t')) {
      throw place.error("this line has a control character", "Save the file as plain text");
    }
    if (TAB_INDENT.matcher(line).matches()) {
      throw place.error("this line is indented with a tab", "Indent with spaces only");
    }
  }

  private static InputException syntaxError(
      String file, List<String> lines, YamlEngineException e) {
    int line = 0;
    String problem = String.valueOf(e.getMessage());
    if (e instanceof MarkedYamlEngineException marked) {
      // A quote or a colon that is missing is noticed lines after the mistake.
      boolean unfinished =
          String.valueOf(marked.getContext()).matches(".*(quoted scalar|simple key|flow).*");
      var mark = unfinished ? marked.getContextMark() : marked.getProblemMark();
      line = YamlValue.lineOf(file, mark).line();
      problem = marked.getProblem();
    }
    String text = line >= 1 && line <= lines.size() ? lines.get(line - 1) : "";
    var place = new FileLine(file, line);
    if (problem.contains("escape")) {
      return place.error(
          "a backslash between double quotes starts an escape", YamlValue.BACKSLASH_FIX);
    } else if (YamlValue.NUMBER_SIGN.matcher(text).find() && text.matches(".*[{\\[].*")) {
      return place.error(
          "' #' starts a comment, which hides the rest of this line",
          "Put a value with # in quotes");
    }
    return place.error(
        "this is not valid YAML (" + problem.replaceAll("\\s+", " ") + ")",
        "Check the indentation here and on the line above, the space after each colon, and that"
            + " quotes and brackets are closed");
  }
}
