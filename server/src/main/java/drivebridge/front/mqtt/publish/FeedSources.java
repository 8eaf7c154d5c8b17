package drivebridge.front.mqtt.publish;

import drivebridge.gateway.DriveRegistry;
import drivebridge.records.alarms.Alarms;
import drivebridge.records.counters.OperationCounters;
import drivebridge.records.history.store.HistoryReader;
import org.jspecify.annotations.Nullable;

/** What the feed publishes. {@code history} is null if it is turned off. */
public record FeedSources(
    DriveRegistry drives,
    Alarms alarms,
    OperationCounters counters,
    @Nullable HistoryReader history,
    String version) {}
