package drivebridge.drive.family;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The parameters that a family is known to have, in the order of their addresses. */
public final class Catalogue {
  public static final Catalogue EMPTY = new Catalogue(Stream.empty());
  private final Map<Integer, Parameter> byAddress = new LinkedHashMap<>();

  private @Nullable String csv;

  private Catalogue(Stream<Parameter> parameters) {
    parameters
        .sorted(Comparator.comparingInt(Parameter::address))
        .forEachOrdered(parameter -> byAddress.put(parameter.address(), parameter));
  }

  /** With these rows added, or in the place of those that have their addresses. */
  public Catalogue with(List<Parameter> rows) {
    return new Catalogue(Stream.concat(byAddress.values().stream(), rows.stream()));
  }

  /** In the format of a user's catalogue. It is made once, since many drives share it. */
  public synchronized String toCsv() {
    if (csv == null) {
      csv =
          Stream.concat(
                  Stream.of(CatalogueRow.COLUMNS),
                  byAddress.values().stream().map(CatalogueRow::write))
              .map(cells -> CSVFormat.DEFAULT.format(cells.toArray()) + "\n")
              .collect(joining());
    }
    return csv;
  }

  public List<Parameter> all() {
    return List.copyOf(byAddress.values());
  }

  public Optional<Parameter> at(int address) {
    return Optional.ofNullable(byAddress.get(address));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Catalogue catalogue && byAddress.equals(catalogue.byAddress);
  }

  @Override
  public int hashCode() {
    return byAddress.size();
  }
}
