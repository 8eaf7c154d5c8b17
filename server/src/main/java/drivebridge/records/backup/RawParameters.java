package drivebridge.records.backup;

import drivebridge.drive.family.Addressing;
import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.drive.family.ParameterPurpose;
import java.util.Map;
import java.util.Optional;

/** When a word of unknown meaning may be restored. */
final class RawParameters {
  private RawParameters() {}

  /**
   * Why none may be written to this drive. In another model, a word may count in other steps or
   * mean something else.
   */
  static Optional<String> objection(
      Backup file, Map<Parameter, Double> drive, Family family, boolean sameModel) {
    Double saved = file.model(family).orElse(null);
    Double held = Backup.modelIn(drive, family).orElse(null);
    if (saved == null || held == null) {
      return sameModel
          ? Optional.empty()
          : Optional.of(
              "it is not known whether the drive is of the same model, so add --same-model if it is");
    }
    return saved.equals(held)
        ? Optional.empty()
        : Optional.of(
            "the file is from model %.0f, and this drive is model %.0f".formatted(saved, held));
  }

  /** Where the parameters have groups, the serial settings share one. */
  static boolean mayCutLink(Parameter raw, Family family) {
    return family.addressing() == Addressing.GROUPED
        && raw.group() == family.parameter(ParameterPurpose.UNIT).group();
  }
}
