/**
 * Work that waits for the line, as steps of one transaction each, so that a stop can go between any
 * two.
 *
 * <p>May use: drive.words, field.modbus.frames, gateway.{control, model, state}.
 */
@NullMarked
package drivebridge.gateway.queue;

import org.jspecify.annotations.NullMarked;
