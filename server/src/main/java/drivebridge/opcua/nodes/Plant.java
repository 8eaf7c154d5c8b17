package drivebridge.opcua.nodes;

import drivebridge.alarms.Alarms;
import drivebridge.counters.OperationCounters;
import drivebridge.gateway.DriveRegistry;
import drivebridge.history.History;
import org.jspecify.annotations.Nullable;

/** What the server shows. {@code history} is null if it is turned off. */
public record Plant(
    DriveRegistry drives, Alarms alarms, OperationCounters counters, @Nullable History history) {}
