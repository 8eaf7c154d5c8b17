/**
 * One connection to an MQTT broker.
 *
 * <p>May use: front.mqtt.settings, support.{input, notice, time}.
 */
@NullMarked
package drivebridge.front.mqtt.client;

import org.jspecify.annotations.NullMarked;
