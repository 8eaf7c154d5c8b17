/**
 * The MQTT feed's settings, and reading its password and certificates.
 *
 * <p>May use: support.input.
 */
@NullMarked
package drivebridge.front.mqtt.settings;

import org.jspecify.annotations.NullMarked;
