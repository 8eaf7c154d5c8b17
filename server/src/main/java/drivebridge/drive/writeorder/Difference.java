package drivebridge.drive.writeorder;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A parameter whose wanted value is not the drive's. {@code held} is null if the drive lacks it.
 */
public record Difference(Parameter parameter, @Nullable Double held, double wanted) {
  /** In the order of those that are wanted. */
  public static List<Difference> between(
      Map<Parameter, Double> wanted, Map<Parameter, Double> drive) {
    return wanted.entrySet().stream()
        .map(entry -> new Difference(entry.getKey(), drive.get(entry.getKey()), entry.getValue()))
        .filter(each -> each.held() == null || each.held() != each.wanted())
        .toList();
  }

  /** Whether its parameter {@link #isSetting is a setting}. */
  public boolean counts(Family family) {
    return isSetting(parameter, family);
  }

  /**
   * Whether it holds what someone has set. The drive's word on itself is no setting, and nor is
   * what changes by use, such as a setpoint, a counter or the last faults.
   */
  public static boolean isSetting(Parameter parameter, Family family) {
    int address = parameter.address();
    return parameter.writable()
        && !Objects.equals(family.backup().modelCode(), address)
        && !family.setup().isPassword(address)
        && !family.setup().changesByUse(address)
        && !family.backup().changesByUse().contains(address);
  }

  @Override
  public String toString() {
    return "%s: %s on the drive, %s saved"
        .formatted(
            parameter.title(),
            held == null ? "missing" : parameter.amount(held),
            parameter.amount(wanted));
  }
}
