package drivebridge.drive.familyfile;

import drivebridge.drive.family.CatalogueRow;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.Quantity;
import drivebridge.support.input.FileLine;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a user's catalogue has done to a family, in words. */
final class CatalogueChanges {
  private CatalogueChanges() {}

  static List<String> between(Family ours, Family corrected) {
    List<String> changes = new ArrayList<>();
    for (Parameter row : corrected.catalogue().all()) {
      Parameter before = ours.catalogue().at(row.address()).orElse(null);
      if (before == null) {
        changes.add("adds " + row.title());
      } else if (!before.equals(row)) {
        changes.add("changes " + row.safeCode() + ": " + cells(before, row));
      }
    }
    for (Quantity quantity : EnumSet.copyOf(ours.monitors().keySet())) {
      int before = ours.monitor(quantity).scale().decimals();
      int after = corrected.monitor(quantity).scale().decimals();
      if (!Objects.equals(
          ours.monitor(quantity).decimalsFrom(), corrected.monitor(quantity).decimalsFrom())) {
        changes.add(
            "changes %s: decimals from the drive's own to %d".formatted(quantity.label(), after));
      } else if (before != after) {
        changes.add(
            "changes %s: decimals from %d to %d".formatted(quantity.label(), before, after));
      }
    }
    return changes.isEmpty() ? List.of("changes nothing") : changes;
  }

  private static String cells(Parameter before, Parameter after) {
    List<String> old = CatalogueRow.write(before);
    List<String> now = CatalogueRow.write(after);
    return IntStream.range(0, old.size())
        .filter(i -> !old.get(i).equals(now.get(i)))
        .mapToObj(
            i ->
                "%s from %s to %s"
                    .formatted(
                        CatalogueRow.COLUMNS.get(i),
                        FileLine.quote(old.get(i)),
                        FileLine.quote(now.get(i))))
        .collect(Collectors.joining(", "));
  }
}
