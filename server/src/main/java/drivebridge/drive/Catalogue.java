package drivebridge.drive;

import drivebridge.drive.Parameter.Access;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The parameters that a family is known to have, in the order of their addresses. */
public final class Catalogue {
  private final SortedMap<Integer, Parameter> byAddress = new TreeMap<>();

  private Catalogue(List<Parameter> parameters) {
    parameters.forEach(parameter -> byAddress.put(parameter.address(), parameter));
  }

  static Catalogue builtIn(String table) {
    return new Catalogue(Tables.read(table).stream().map(Catalogue::parameter).toList());
  }

  public List<Parameter> all() {
    return List.copyOf(byAddress.values());
  }

  public Optional<Parameter> at(int address) {
    return Optional.ofNullable(byAddress.get(address));
  }

  private static Parameter parameter(CSVRecord row) {
    return new Parameter(
        row.get("code"),
        Integer.decode(row.get("address")),
        row.get("name"),
        row.get("unit"),
        new Scale(Integer.parseInt(row.get("decimals"))),
        number(row.get("min")),
        number(row.get("max")),
        number(row.get("default")),
        switch (row.get("access")) {
          case "ro" -> Access.READ_ONLY;
          case "rw-stopped" -> Access.WHILE_STOPPED;
          case "rw-running" -> Access.ALWAYS;
          default -> Access.UNKNOWN;
        },
        choices(row.get("choices")),
        row.get("confidence").equals("sourced"),
        row.get("note"));
  }

  private static @Nullable Double number(String cell) {
    return cell.isEmpty() ? null : Double.valueOf(cell);
  }

  private static SortedMap<Integer, String> choices(String cell) {
    SortedMap<Integer, String> choices = new TreeMap<>();
    Matcher choice = Pattern.compile("(\\d+)=([^;]*)").matcher(cell);
    while (choice.find()) {
      choices.put(Integer.valueOf(choice.group(1)), choice.group(2));
    }
    return Collections.unmodifiableSortedMap(choices);
  }
}
