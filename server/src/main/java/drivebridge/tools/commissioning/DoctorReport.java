package drivebridge.tools.commissioning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What {@code doctor --report} collects beside the findings, as sections of text. */
public final class DoctorReport {
  private final Map<String, List<String>> sections = new LinkedHashMap<>();

  /** The lines may still grow. */
  public void add(String title, List<String> lines) {
    sections.put(title, lines);
  }

  public String text() {
    var text = new StringBuilder();
    sections.forEach(
        (title, lines) ->
            text.append("== ")
                .append(title)
                .append(" ==\n")
                .append(String.join("\n", lines))
                .append("\n\n"));
    return text.toString();
  }
}
