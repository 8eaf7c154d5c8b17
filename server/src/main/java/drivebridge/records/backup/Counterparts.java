package drivebridge.records.backup;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterName;
import drivebridge.drive.family.ParameterPurpose;
import drivebridge.drive.family.SetupParameters;
import drivebridge.drive.familyfile.Families;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Finds what means the same in another family.
 *
 * @param old all that the old drive holds
 */
record Counterparts(Map<Parameter, Double> old, Family from, Family to) {
  /** The choices that all our families number alike. A user's family may number them otherwise. */
  private static final Map<ParameterPurpose, Set<Integer>> COMMON_CHOICES =
      Map.of(
          ParameterPurpose.STOP_METHOD, Set.of(0, 1),
          ParameterPurpose.DIRECTIONS, Set.of(0, 1, 2),
          ParameterPurpose.ON_BUS_ERROR, Set.of(0, 1, 2, 3));

  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  /** A row of the new family, with its value. */
  record Setting(Parameter row, double value) {}

  Optional<Setting> of(Parameter row, double value) {
    if (!row.isRaw() && from.catalogue().equals(to.catalogue())) {
      return Optional.of(new Setting(row, value));
    }
    return from.setup().addresses().entrySet().stream()
        .filter(each -> each.getValue() == row.address())
        .map(Map.Entry::getKey)
        .filter(to.setup().addresses()::containsKey)
        .findAny()
        .flatMap(
            purpose -> value(purpose, value).map(next -> new Setting(to.parameter(purpose), next)));
  }

  private Optional<Double> value(ParameterPurpose purpose, double value) {
    if (purpose == ParameterPurpose.RUN_SOURCE) {
      return bus(SetupParameters::runFromBus, value);
    } else if (purpose == ParameterPurpose.FREQUENCY_SOURCE) {
      return bus(SetupParameters::frequencyFromBus, value);
    } else if (COMMON_CHOICES.getOrDefault(purpose, Set.of()).contains((int) value)) {
      return Optional.of(value)
          .filter(any -> Families.NAMES.containsAll(List.of(from.name(), to.name())));
    } else if (!hasName(from, purpose) || !hasName(to, purpose)) {
      return Optional.empty();
    }
    String unit = to.parameter(purpose).unit();
    return from.parameter(purpose).unit().equals(unit)
        ? Optional.of(value)
        : limit(BigDecimal.valueOf(value), unit);
  }

  /** Of the sources, only the bus is known in every family. */
  private Optional<Double> bus(Function<SetupParameters, List<Integer>> choices, double value) {
    return choices.apply(from.setup()).contains((int) value)
        ? Optional.of(choices.apply(to.setup()).get(0).doubleValue())
        : Optional.empty();
  }

  /** Only the limits of the frequency have two units: hertz, and per cent of the top frequency. */
  private Optional<Double> limit(BigDecimal value, String newUnit) {
    return ParameterName.TOP_FREQUENCY
        .in(from)
        .map(old::get)
        .filter(top -> top > 0)
        .map(BigDecimal::valueOf)
        .map(
            top ->
                newUnit.equals("%")
                    ? value.multiply(HUNDRED).divide(top, MathContext.DECIMAL64)
                    : value.multiply(top).divide(HUNDRED, MathContext.DECIMAL64))
        .map(BigDecimal::doubleValue);
  }

  private static boolean hasName(Family family, ParameterPurpose purpose) {
    return ParameterName.allIn(family).stream().anyMatch(name -> name.purpose() == purpose);
  }
}
