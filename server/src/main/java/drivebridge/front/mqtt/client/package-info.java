/**
 * One connection to an MQTT broker.
 *
 * <p>May use: front.mqtt.settings, support.input, support.notice, support.time.
 */
@NullMarked
package drivebridge.front.mqtt.client;

import org.jspecify.annotations.NullMarked;
