package drivebridge.front.mqtt.publish;

import drivebridge.support.time.Clock;
import java.util.concurrent.Executor;

/**
 * What outlasts a connection and a change of the settings.
 *
 * @param disk runs whatever may wait for the disk, in order
 * @param wake has the session stepped soon, from any thread
 */
public record FeedParts(
    FeedSources sources,
    FeedInbox inbox,
    FeedLedger ledger,
    FeedCounts counts,
    Executor disk,
    Runnable wake,
    Clock clock) {}
