package drivebridge.gateway.journal;

import drivebridge.gateway.control.Owed;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.module.UserParameters;
import java.util.List;
import java.util.Map;

/**
 * The journal as it is stored. The names of these records' components are its format.
 *
 * @param userParameters those that clients have set, by the drive's name that they write to
 * @param stations by their PROFIBUS addresses
 */
public record JournalContents(
    List<Debt> drives,
    Map<String, ClientSetting> userParameters,
    Map<Integer, StationMemory> stations) {
  public static final JournalContents EMPTY = new JournalContents(List.of(), Map.of(), Map.of());

  /**
   * User parameters that a client has set.
   *
   * @param configured what it has taken the place of
   * @param family of the drive that it was set for; empty once that drive has been removed
   */
  public record ClientSetting(UserParameters set, UserParameters configured, String family) {
    /** Whether it was set for a drive that is configured just so. */
    public boolean isFor(DriveSettings drive) {
      return configured.equals(drive.userParameters()) && family.equals(drive.family().name());
    }
  }

  /** {@code family} is the one whose words are to be put back. */
  public record Debt(Place place, String family, Owed owed) {}
}
