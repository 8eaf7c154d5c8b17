package drivebridge.gateway.model;

import drivebridge.drive.family.Parameter;
import java.util.Map;

/**
 * Parameters that are to be written whole or not at all, with their values in engineering units.
 */
public record Recipe(Map<Parameter, Double> wanted, Kind kind) {
  /** How it is checked. */
  public enum Kind {
    /** The catalogue judges its values. */
    RECIPE,
    /** The drive judges them, and must be at rest. It may have raw words. */
    RESTORE;

    /** Its name in the address space and the audit trail. */
    public String method() {
      return this == RECIPE ? "Parameters.WriteRecipe" : "Parameters.Restore";
    }
  }
}
