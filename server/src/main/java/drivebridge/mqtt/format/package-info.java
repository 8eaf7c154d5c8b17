/**
 * The topics and payloads of Sparkplug B and of plain JSON.
 *
 * <p>May use: alarms, drive, input, mqtt.client, mqtt.settings.
 */
@NullMarked
package drivebridge.mqtt.format;

import org.jspecify.annotations.NullMarked;
