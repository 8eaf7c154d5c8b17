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
 * @param parameter the catalogue's row, if the variable is a drive parameter
 */
record Tag(Drive drive, Function<DriveSnapshot, Reading<?>> read, @Nullable Parameter parameter) {}
