package drivebridge.front.web.live;

import drivebridge.front.mqtt.Feed;
import drivebridge.gateway.DriveRegistry;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.counters.OperationCounters;
import drivebridge.records.history.History;
import drivebridge.records.parameters.ParameterRecord;
import drivebridge.records.trips.TripRecorder;
import drivebridge.support.notice.Notice;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the page and the metrics show. {@code history} is null if it is turned off. */
public record PageSources(
    DriveRegistry drives,
    Alarms alarms,
    OperationCounters counters,
    ParameterRecord parameters,
    TripRecorder trips,
    @Nullable History history,
    Feed feed,
    Supplier<List<Notice>> notices) {}
