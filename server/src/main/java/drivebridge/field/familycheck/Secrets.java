package drivebridge.field.familycheck;

import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.drive.words.Registers;
import java.util.Set;
import java.util.stream.Collectors;

/** Which of a drive's words are never shown. */
public record Secrets(Family family, boolean fits, boolean everyParameter) {
  private static final Set<Integer> OF_ANY_FAMILY =
      Families.all().stream()
          .flatMap(
              family ->
                  family.setup().addresses().values().stream().filter(family.setup()::isPassword))
          .collect(Collectors.toUnmodifiableSet());

  public Secrets(Family family, boolean fits) {
    this(family, fits, false);
  }

  public Secrets andEveryParameter() {
    return new Secrets(family, fits, true);
  }

  /** For numbers that may be another family's. */
  public Secrets ofAnyFamily() {
    return new Secrets(family, false, everyParameter);
  }

  /** A drive that has not fitted may keep its password where any family does. */
  public boolean include(int register) {
    return family.setup().isPassword(register)
        || (!fits && OF_ANY_FAMILY.contains(register))
        || (everyParameter && register < Registers.CONTROL_WORD);
  }
}
