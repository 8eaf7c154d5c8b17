/**
 * The topics and payloads of Sparkplug B and of plain JSON.
 *
 * <p>May use: drive.family, front.mqtt.{client, settings}, records.alarms, support.input.
 */
@NullMarked
package drivebridge.front.mqtt.format;

import org.jspecify.annotations.NullMarked;
