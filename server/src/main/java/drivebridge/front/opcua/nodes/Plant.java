package drivebridge.front.opcua.nodes;

import drivebridge.gateway.DriveRegistry;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.counters.OperationCounters;
import drivebridge.records.history.History;
import drivebridge.records.parameters.ParameterRecord;
import org.jspecify.annotations.Nullable;

/** What the server shows. {@code history} is null if it is turned off. */
public record Plant(
    DriveRegistry drives,
    Alarms alarms,
    OperationCounters counters,
    ParameterRecord parameters,
    @Nullable History history) {}
