package drivebridge.front.opcua.subscriptions;

import drivebridge.drive.family.Parameter;
import drivebridge.gateway.ServedDrive;
import drivebridge.gateway.model.Reading;
import drivebridge.gateway.snapshot.DriveSnapshot;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A variable whose value comes from a drive's snapshots.
 *
 * @param read gives a value of the node's data type
 * @param parameter the catalogue's row, if the variable shows a drive parameter
 * @param shown what it then makes of the parameter's value
 */
public record DriveVariable(
    ServedDrive drive,
    Function<DriveSnapshot, Reading<?>> read,
    @Nullable Parameter parameter,
    Function<Double, Object> shown) {
  public static DriveVariable of(ServedDrive drive, Function<DriveSnapshot, Reading<?>> read) {
    return new DriveVariable(drive, read, null, value -> value);
  }

  public static DriveVariable of(
      ServedDrive drive, Parameter parameter, Function<Double, Object> shown) {
    return new DriveVariable(
        drive, snapshot -> snapshot.parameter(parameter).map(shown), parameter, shown);
  }
}
