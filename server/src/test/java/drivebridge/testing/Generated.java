package drivebridge.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Files and parts of the manual that follow from the source. {@code bin/generate} writes them. */
public final class Generated {
  private static final Path ROOT = Path.of("..");

  private Generated() {}

  /** Checks a whole file, named from the project's root. */
  public static void assertFile(String name, String text) throws IOException {
    Path file = ROOT.resolve(name);
    if (Boolean.getBoolean("generate")) {
      Files.writeString(file, text);
    }
    assertThat(Files.readString(file))
        .as("%s is stale: run bin/generate", name)
        .isEqualToNormalizingNewlines(text);
  }

  /** Checks what stands between {@code <!-- part -->} and {@code <!-- /part -->} in a file. */
  public static void assertPart(String name, String part, String text) throws IOException {
    String page = Files.readString(ROOT.resolve(name));
    String start = "<!-- " + part + " -->";
    String end = "<!-- /" + part + " -->";
    assertThat(page).containsOnlyOnce(start).containsOnlyOnce(end);
    assertFile(
        name,
        page.substring(0, page.indexOf(start) + start.length())
            + "\n"
            + text
            + page.substring(page.indexOf(end)));
  }

  /** A Markdown table, with a blank line before and after it. */
  public static String table(List<String> header, List<List<String>> rows) {
    return "\n"
        + row(header)
        + "|---".repeat(header.size())
        + "|\n"
        + rows.stream().map(Generated::row).collect(joining())
        + "\n";
  }

  private static String row(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace("|", "\\|"))
        .collect(joining(" | ", "| ", " |\n"));
  }
}
