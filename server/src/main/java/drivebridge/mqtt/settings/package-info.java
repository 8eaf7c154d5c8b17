/**
 * The MQTT feed's settings, and reading its password and certificates.
 *
 * <p>May use: input.
 */
@NullMarked
package drivebridge.mqtt.settings;

import org.jspecify.annotations.NullMarked;
