/**
 * One connection to an MQTT broker.
 *
 * <p>May use: input, mqtt.settings, time.
 */
@NullMarked
package drivebridge.mqtt.client;

import org.jspecify.annotations.NullMarked;
