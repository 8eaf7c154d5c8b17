package drivebridge.drive;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The parameters that a family is known to have, in the order of their addresses. */
public final class Catalogue {
  private final SortedMap<Integer, Parameter> byAddress = new TreeMap<>();

  private @Nullable String csv;

  private Catalogue(Stream<Parameter> parameters) {
    parameters.forEachOrdered(parameter -> byAddress.put(parameter.address(), parameter));
  }

  /** Reads one of ours, or what {@link #toCsv} has written. */
  public static Catalogue fromCsv(String table, Addressing addressing) {
    return new Catalogue(
        BuiltInTables.parse(table).stream()
            .map(
                row -> {
                  var cells =
                      new CatalogueRow.Cells() {
                        @Override
                        public String text(String column) {
                          return row.get(column);
                        }

                        @Override
                        public @Nullable Double number(String column, int decimals, String unit) {
                          return text(column).isEmpty() ? null : Double.valueOf(text(column));
                        }
                      };
                  return CatalogueRow.read(
                      cells, CatalogueRow.blank(addressing, Integer.decode(row.get("address"))));
                }));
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
