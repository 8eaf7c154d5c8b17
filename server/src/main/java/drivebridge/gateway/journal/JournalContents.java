package drivebridge.gateway.journal;

import drivebridge.gateway.control.Owed;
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
    Map<String, UserParameters> userParameters,
    Map<Integer, StationMemory> stations) {
  public static final JournalContents EMPTY = new JournalContents(List.of(), Map.of(), Map.of());

  /** {@code family} is the one whose words are to be put back. */
  public record Debt(Place place, String family, Owed owed) {}
}
