package drivebridge.opcua;

import drivebridge.drive.Parameter;
import drivebridge.gateway.Drive;
import drivebridge.gateway.DriveSnapshot;
import drivebridge.gateway.Reading;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A variable whose value comes from a drive's snapshots.
 *
 * @param read gives a value of the node's data type
 * @param parameter the catalogue's row, if the variable shows a drive parameter
 * @param shown what it then makes of the parameter's value
 */
record Tag(
    Drive drive,
    Function<DriveSnapshot, Reading<?>> read,
    @Nullable Parameter parameter,
    Function<Double, Object> shown) {
  static Tag of(Drive drive, Function<DriveSnapshot, Reading<?>> read) {
    return new Tag(drive, read, null, value -> value);
  }

  static Tag of(Drive drive, Parameter parameter, Function<Double, Object> shown) {
    return new Tag(drive, snapshot -> snapshot.parameter(parameter).map(shown), parameter, shown);
  }
}
