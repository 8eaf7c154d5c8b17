package drivebridge.field.familycheck;

import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import java.util.Set;
import java.util.stream.Collectors;

/** Which of a drive's words are never shown. */
public record Secrets(Family family, boolean fits) {
  private static final Set<Integer> OF_ANY_FAMILY =
      Families.all().stream()
          .flatMap(
              family ->
                  family.setup().addresses().values().stream().filter(family.setup()::isPassword))
          .collect(Collectors.toUnmodifiableSet());

  /** A drive that has not fitted may keep its password where any family does. */
  public boolean include(int register) {
    return family.setup().isPassword(register) || (!fits && OF_ANY_FAMILY.contains(register));
  }
}
