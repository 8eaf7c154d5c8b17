/**
 * Reading and writing a drive's parameters (rules 10 and 11), and what is read when the cycle has
 * room.
 *
 * <p>May use: drive.{family, words}, field.modbus.frames, gateway.{control, model, queue, snapshot,
 * state}, support.time.
 */
@NullMarked
package drivebridge.gateway.parameters;

import org.jspecify.annotations.NullMarked;
