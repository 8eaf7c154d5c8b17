package drivebridge.front.users;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.ParameterKey;
import drivebridge.drive.writeorder.ParameterValues;
import drivebridge.gateway.model.DriveSettings;
import drivebridge.gateway.model.Rights;
import drivebridge.gateway.model.Role;
import drivebridge.support.input.UserText;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The limits that someone has asked for, as typed. Null is one that is not given. */
public record UserLimits(@Nullable List<String> drives, @Nullable List<String> parameters) {
  public boolean given() {
    return drives != null || parameters != null;
  }

  /** A limit that is not given stays as it is. One that names nothing in the plant is refused. */
  public Rights applyTo(Rights old, List<DriveSettings> plant) throws IOException {
    if (given() && !old.role().includes(parameters == null ? Role.OPERATOR : Role.ENGINEER)) {
      throw new IOException(
          "A limit grants nothing. One to drives is for an operator or an engineer, and one to parameters for an engineer.");
    }
    List<String> names = drives == null ? old.drives() : checkedDrives(drives, plant);
    List<Family> families =
        plant.stream()
            .filter(drive -> names.isEmpty() || names.contains(drive.name()))
            .map(DriveSettings::family)
            .toList();
    return new Rights(
        old.role(),
        names,
        parameters == null ? old.parameters() : checkedParameters(parameters, families));
  }

  private static List<String> checkedDrives(List<String> given, List<DriveSettings> plant)
      throws IOException {
    List<String> known = plant.stream().map(DriveSettings::name).toList();
    List<String> names =
        given.stream()
            .map(name -> Normalizer.normalize(name, Normalizer.Form.NFC))
            .distinct()
            .toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new IOException(
            "The configuration has no drive named '%s'. It has: %s."
                .formatted(UserText.printable(name), String.join(", ", known)));
      }
    }
    return names;
  }

  private static List<String> checkedParameters(List<String> given, List<Family> families)
      throws IOException {
    List<String> keys = new ArrayList<>();
    // An empty list would lift the limit.
    for (String key : given.isEmpty() ? List.of("") : given) {
      keys.add(checkedParameter(key.strip(), families));
    }
    return keys.stream().distinct().toList();
  }

  /**
   * A code is stored with its family, since it means something else in a drive that comes later.
   */
  private static String checkedParameter(String text, List<Family> families) throws IOException {
    ParameterKey key = ParameterKey.of(text);
    List<String> codes =
        families.stream()
            .flatMap(
                family ->
                    key.addressIn(family).stream()
                        .filter(family.addressing()::holds)
                        .mapToObj(
                            address ->
                                family.name()
                                    + "/"
                                    + ParameterValues.at(address, family).safeCode()))
            .distinct()
            .toList();
    if (!UserText.isName(text) || codes.isEmpty()) {
      throw new IOException(
          "None of this user's drives has a parameter '%s'. Give a name such as RampUpTime, or a code such as P01.09."
              .formatted(UserText.printable(text)));
    } else if (key.isName()) {
      return text;
    } else if (key.family() == null && families.stream().map(Family::name).distinct().count() > 1) {
      throw new IOException(
          "This user's drives are of several families, in which '%s' may mean different things. Give a name such as RampUpTime, or %s."
              .formatted(text, String.join(" or ", codes)));
    }
    return codes.get(0);
  }
}
