/**
 * The MQTT feed's life: its thread, trying the brokers in turn, and how it stands.
 *
 * <p>May use: front.mqtt.client, front.mqtt.format, front.mqtt.publish, front.mqtt.settings,
 * support.input, support.time.
 */
@NullMarked
package drivebridge.front.mqtt;

import org.jspecify.annotations.NullMarked;
