package drivebridge.tools.cures;

import drivebridge.drive.family.ParameterPurpose;
import drivebridge.gateway.model.DriveSettings;
import java.util.List;

/**
 * What can be done for one drive.
 *
 * @param cures in the order of writing
 * @param leftAlone sentences that say what is not cured, and why
 */
public record CurePlan(DriveSettings drive, List<Cure> cures, List<String> leftAlone) {
  public boolean movesRunSource() {
    return cures.stream().anyMatch(cure -> cure.purpose() == ParameterPurpose.RUN_SOURCE);
  }
}
