package drivebridge.records.backup;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.words.Scale;
import drivebridge.drive.writeorder.Difference;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.drive.writeorder.WritePlan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One family's backup, carried over to another as far as that is exact. Nothing is rounded.
 *
 * @param backup for the new family
 * @param left the old backup's settings that it lacks, in their order
 */
public record Conversion(Backup backup, List<Left> left) {
  /** A setting of the old family that was not carried over. */
  public record Left(Parameter parameter, double value, String reason) {
    /** Whether the old drive had it as it came from the factory, as far as that is known. */
    public boolean isFactoryValue() {
      return Objects.equals(parameter.factoryValue(), value);
    }

    @Override
    public String toString() {
      return "%s, %s: %s".formatted(parameter.title(), parameter.amount(value), reason);
    }
  }

  /** Within one family, the backup loses only the rows that were saved with other decimals. */
  public static Conversion of(Backup old, Family from, Family to) {
    if (from.name().equalsIgnoreCase(to.name()) && from.catalogue().equals(to.catalogue())) {
      Map<Parameter, Double> carried = new LinkedHashMap<>(old.values());
      carried.keySet().removeAll(old.savedOtherwise().keySet());
      return new Conversion(
          withValues(old, carried),
          old.values().keySet().stream().flatMap(row -> misread(old, row).stream()).toList());
    }
    // The step of the new drive's ramp times is changed only if more of them fit then.
    return to.setup().switchAddsDecimals().stream()
        .sorted(Comparator.comparingInt(Math::abs))
        .map(added -> inSteps(old, from, to, added))
        .reduce((best, next) -> next.left.size() < best.left.size() ? next : best)
        .orElseThrow();
  }

  /** {@code added}: the decimals that the new family's step switch is to add. */
  private static Conversion inSteps(Backup old, Family from, Family to, int added) {
    var counterparts = new Counterparts(old.values(), from, to);
    List<Parameter> doubted = old.outsideLimits(from);
    Map<Parameter, Double> carried = new TreeMap<>(Comparator.comparingInt(Parameter::address));
    List<Left> left = new ArrayList<>();
    Parameter top = from.parameter(ParameterPurpose.TOP_FREQUENCY);
    boolean doubtsTop = doubted.contains(top) || old.savedOtherwise().containsKey(top);
    boolean losesTop =
        doubtsTop
            || Optional.ofNullable(old.values().get(top))
                .filter(
                    hertz ->
                        counterparts.of(top, hertz).filter(next -> fits(next, to, added)).isEmpty())
                .isPresent();
    old.values()
        .forEach(
            (row, value) -> {
              // Times are carried in seconds, so the old step switch has nothing to add.
              if (!Difference.isSetting(row, from)
                  || from.setup().stepSwitches().containsValue(row.address())) {
                return;
              }
              Counterparts.Setting next = counterparts.of(row, value).orElse(null);
              String reason = WritePlan.reasonToSkip(row, from);
              Left misread = misread(old, row).orElse(null);
              if (misread != null) {
                left.add(misread);
              } else if (reason != null) {
                left.add(new Left(row, value, reason));
              } else if (next == null) {
                left.add(
                    new Left(
                        row, value, "nothing in the %s is known to mean the same".formatted(to)));
              } else if (doubted.contains(row)) {
                left.add(new Left(row, value, "its row in the catalogue calls that impossible"));
              } else if (doubtsTop && row.unit().equals("%")) {
                left.add(new Left(row, value, "it is a share of a top frequency that is in doubt"));
              } else if (losesTop && next.row().unit().equals("%")) {
                left.add(new Left(row, value, "it would be a share of another top frequency"));
              } else if (!fits(next, to, added)) {
                left.add(
                    new Left(
                        row,
                        value,
                        "the %s's %s cannot be %s"
                            .formatted(
                                to, next.row().safeCode(), next.row().amount(next.value()))));
              } else {
                carried.put(next.row(), next.value());
              }
            });
    if (added != 0) {
      double value = to.setup().switchAddsDecimals().indexOf(added);
      to.setup()
          .stepSwitches()
          .values()
          .forEach(address -> carried.put(ParameterValues.at(address, to), value));
    }
    return new Conversion(withValues(old, new LinkedHashMap<>(carried)), List.copyOf(left));
  }

  /** Either catalogue may be the wrong one, so neither value of such a row is carried. */
  private static Optional<Left> misread(Backup old, Parameter row) {
    return Optional.ofNullable(old.savedOtherwise().get(row))
        .map(
            saved ->
                new Left(row, saved, "it was saved with another catalogue's decimals or sign"));
  }

  /** A note begins with its row's code. That of a misread row says that its word counts. */
  private static Backup withValues(Backup old, Map<Parameter, Double> carried) {
    List<String> notes = new ArrayList<>(old.notes());
    for (Parameter row : old.savedOtherwise().keySet()) {
      notes.removeIf(note -> note.startsWith(row.safeCode() + " "));
    }
    return new Backup(carried, old.gaps(), notes, Map.of());
  }

  private static boolean fits(Counterparts.Setting setting, Family to, int added) {
    Scale scale = to.scale(setting.row(), added);
    return WritePlan.reasonToSkip(setting.row(), to) == null
        && scale.holdsExactly(setting.value())
        && to.allows(setting.row(), scale.clamp(setting.value()), added);
  }
}
