/**
 * What the feed publishes when, and the replay of what an outage has missed.
 *
 * <p>May use: drive.family, front.mqtt.client, front.mqtt.format, front.mqtt.settings, gateway,
 * gateway.model, gateway.snapshot, gateway.variables, records.alarms, records.counters,
 * records.history.queries, records.history.samples, records.history.store, support.files,
 * support.time.
 */
@NullMarked
package drivebridge.front.mqtt.publish;

import org.jspecify.annotations.NullMarked;
