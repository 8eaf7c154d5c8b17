/**
 * What the feed publishes when, and the replay of what an outage has missed.
 *
 * <p>May use: drive.family, front.mqtt.{client, format, settings}, gateway, gateway.{model,
 * snapshot, variables}, records.{alarms, counters, history.queries, history.samples,
 * history.store}, support.{files, time}.
 */
@NullMarked
package drivebridge.front.mqtt.publish;

import org.jspecify.annotations.NullMarked;
