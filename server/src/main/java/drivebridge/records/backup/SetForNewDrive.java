package drivebridge.records.backup;

import drivebridge.drive.family.Family;
import drivebridge.drive.familyfile.Families;
import drivebridge.records.parameters.ApprovedSet;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a new drive is to get of an approved set.
 *
 * @param left the settings that it will not get, each with the reason
 */
public record SetForNewDrive(Backup backup, List<String> left) {

  /** Converted if the new drive is of another family. */
  public static SetForNewDrive of(ApprovedSet set, Family family) throws IOException {
    if (!set.isOf(family) && !Families.NAMES.contains(set.family())) {
      throw new IOException(
          "The approved set is of the family %s, which is not built in, so it cannot be converted. Use 'params convert' and 'params restore'."
              .formatted(UserText.printable(set.family())));
    }
    Family old = set.isOf(family) ? family : Families.named(set.family());
    var converted = Conversion.of(new Backup(set.settings(old)), old, family);
    return new SetForNewDrive(
        converted.backup(),
        Stream.concat(
                converted.left().stream().map(Conversion.Left::toString),
                set.ignored().stream()
                    .map(address -> old.code(address) + ": the approval ignores it"))
            .toList());
  }
}
