package drivebridge.mqtt;

import drivebridge.alarms.Alarms;
import drivebridge.counters.OperationCounters;
import drivebridge.gateway.DriveRegistry;
import drivebridge.history.HistoryReader;
import org.jspecify.annotations.Nullable;

/** What the feed publishes. {@code history} is null if it is turned off. */
public record FeedSources(
    DriveRegistry drives,
    Alarms alarms,
    OperationCounters counters,
    @Nullable HistoryReader history,
    String version) {}
