/**
 * Carries commands, parameter writes and recipes to the line, as far as the rules of control let
 * them go.
 *
 * <p>May use: drive.{family, words, writeorder}, field.modbus.frames, gateway.{control, journal,
 * model, parameters, queue, snapshot, state}, support.time.
 */
@NullMarked
package drivebridge.gateway.commands;

import org.jspecify.annotations.NullMarked;

