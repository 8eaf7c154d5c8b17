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

  /**
   * Whether it is a setting at all, and not the drive's word on itself, such as its last faults.
   */
  public boolean counts(Family family) {
    return parameter.writable()
        && !Objects.equals(family.backup().modelCode(), parameter.address())
        && !family.setup().isPassword(parameter.address())
        && !family.setup().isCounter(parameter.address());
  }

  @Override
  public String toString() {
    return "%s: %s on the drive, %s in the file"
        .formatted(
            parameter.title(),
            held == null ? "missing" : parameter.amount(held),
            parameter.amount(wanted));
  }
}
