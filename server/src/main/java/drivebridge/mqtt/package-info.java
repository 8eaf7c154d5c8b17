/**
 * The MQTT feed: its connection, what it publishes when, and the replay of what an outage has
 * missed.
 *
 * <p>May use: alarms, counters, drive, files, gateway, gateway.model, gateway.snapshot, history,
 * input, mqtt.client, mqtt.format, mqtt.settings, time.
 */
@NullMarked
package drivebridge.mqtt;

import org.jspecify.annotations.NullMarked;
