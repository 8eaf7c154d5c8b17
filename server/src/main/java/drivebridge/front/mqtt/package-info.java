/**
 * The MQTT feed's life: its thread, trying the brokers in turn, and how it stands.
 *
 * <p>May use: front.mqtt.{client, format, publish, settings}, support.{input, time}.
 */
@NullMarked
package drivebridge.front.mqtt;

import org.jspecify.annotations.NullMarked;
