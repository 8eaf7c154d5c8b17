package drivebridge.support.yaml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** A YAML file's text, and the files and folders that it names. */
public record NamingFile(String text, List<NamedPath> paths) {
  /**
   * The file's text with other paths in the place of its own. All else stays as it was typed.
   *
   * @param replacement gives nothing for a value that is to stay
   */
  public String with(Function<NamedPath, Optional<String>> replacement) {
    var result = new StringBuilder(text);
    List<Integer> lineStarts = new ArrayList<>(List.of(0));
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      lineStarts.add(end + 1);
    }
    Function<Optional<Mark>, Integer> offset =
        mark ->
            text.offsetByCodePoints(
                lineStarts.get(mark.orElseThrow().getLine()), mark.orElseThrow().getColumn());
    // From the end, so that no replacement moves a value that is still to come.
    Map<Integer, NamedPath> lastFirst = new TreeMap<>(Comparator.reverseOrder());
    paths.forEach(each -> lastFirst.put(offset.apply(each.value().yaml().getStartMark()), each));
    lastFirst.forEach(
        (start, each) -> {
          // A block of text reaches to the start of the next line.
          String typed =
              text.substring(start, offset.apply(each.value().yaml().getEndMark())).stripTrailing();
          replacement
              .apply(each)
              .filter(path -> !path.equals(each.value().scalar()))
              .ifPresent(
                  path -> result.replace(start, start + typed.length(), YamlWriter.scalar(path)));
        });
    return result.toString();
  }
}
