package drivebridge.gateway.journal;

import drivebridge.gateway.control.Duty;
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
 * @param beingReplaced the names of those drives, whose bar on starts follows them to another place
 * @param heldRunBarred the names of the drives whose bar on a held run does the same
 */
public record JournalContents(
    List<Debt> drives,
    Map<String, ClientSetting> userParameters,
    Map<Integer, StationMemory> stations,
    List<KnownDrive> known,
    List<String> beingReplaced,
    List<String> heldRunBarred) {
  public static final JournalContents EMPTY =
      new JournalContents(List.of(), Map.of(), Map.of(), List.of(), List.of(), List.of());

  /**
   * User parameters that a client has set.
   *
   * @param configured what it has taken the place of
   * @param family of the drive that it was set for; empty once it is {@link #outdated}
   */
  public record ClientSetting(UserParameters set, UserParameters configured, String family) {
    /** It maps no drive's words, and only tells that a client may count on another mapping. */
    ClientSetting outdated() {
      return new ClientSetting(set, configured, "");
    }

    /** Whether its words may go where it says, and nobody has configured them otherwise since. */
    public boolean mapsWordsOf(DriveSettings drive) {
      return configured.targets().equals(drive.userParameters().targets())
          && family.equals(drive.family().name());
    }

    /** Of its other values, those give way that the file has changed since. */
    public UserParameters over(UserParameters file) {
      boolean sameSources =
          file.dataOutput().equals(configured.dataOutput())
              && file.dState() == configured.dState()
              && file.doutLen() == configured.doutLen();
      UserParameters sources = sameSources ? set : file;
      return new UserParameters(
          set.dataInput(),
          sources.dataOutput(),
          sources.dState(),
          set.dinLen(),
          sources.doutLen(),
          (file.lossDpComTreat() == configured.lossDpComTreat() ? set : file).lossDpComTreat(),
          (file.lossSpComTreat() == configured.lossSpComTreat() ? set : file).lossSpComTreat());
    }
  }

  /** {@code family} is the one whose words are to be put back. */
  public record Debt(Place place, String family, Owed owed) {
    /** Whether it sends the drive something, rather than only withholding a command. */
    boolean sends() {
      return owed.duty() != Duty.NONE || !owed.putBack().isEmpty();
    }
  }

  /** For a message. */
  String nameAt(Place place) {
    return known.stream()
        .filter(drive -> drive.place().equals(place))
        .map(KnownDrive::name)
        .findAny()
        .orElse("The drive at " + place);
  }
}
