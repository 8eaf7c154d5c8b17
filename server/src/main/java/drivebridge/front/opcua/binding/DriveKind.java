package drivebridge.front.opcua.binding;

import drivebridge.drive.family.Family;
import drivebridge.drive.family.Parameter;
import drivebridge.gateway.model.DriveSettings;

/** What decides a drive's nodes. Drives of one kind share them. */
public record DriveKind(
    Family family, boolean simulated, boolean readOnly, boolean onBus, boolean profidrive) {
  private static final int NODES_BESIDE_PARAMETERS = 395;

  public static DriveKind of(DriveSettings drive) {
    return new DriveKind(
        drive.family(), drive.simulated(), drive.readOnly(), drive.onBus(), drive.profidrive());
  }

  /** About how many. */
  public long nodeCount() {
    return NODES_BESIDE_PARAMETERS
        + (long) family.catalogue().all().stream().mapToInt(DriveKind::nodesOf).sum();
  }

  private static int nodesOf(Parameter parameter) {
    return 1 + (parameter.wholeNumber() ? 0 : 2) + (parameter.choices().isEmpty() ? 0 : 2);
  }
}
