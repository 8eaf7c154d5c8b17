package drivebridge.app.cli.console;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import picocli.CommandLine;

/** Reads a list of units, such as 1,2 or 1-8. */
public final class UnitList {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,3})(?:-(\\d{1,3}))?");

  private UnitList() {}

  /** In rising order, each once. {@code option} is named in an error. */
  public static List<Integer> parse(String option, String text, int highest, CommandLine command) {
    Set<Integer> all = new TreeSet<>();
    for (String part : text.split(",", -1)) {
      Matcher range = RANGE.matcher(part.strip());
      int first = range.matches() ? Integer.parseInt(range.group(1)) : 0;
      int last = first == 0 || range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (first < 1 || last < first || last > highest) {
        throw new CommandLine.ParameterException(
            command, option + " takes numbers from 1 to " + highest + ", such as 1,2 or 1-8.");
      }
      IntStream.rangeClosed(first, last).forEach(all::add);
    }
    return List.copyOf(all);
  }
}
