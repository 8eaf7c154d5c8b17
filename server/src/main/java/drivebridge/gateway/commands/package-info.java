/**
 * Carries commands, parameter writes and recipes to the line, as far as the rules of control let
 * them go.
 *
 * <p>May use: drive.family, drive.words, drive.writeorder, field.modbus.frames, gateway.control,
 * gateway.journal, gateway.model, gateway.parameters, gateway.queue, gateway.snapshot,
 * gateway.state, support.time.
 */
@NullMarked
package drivebridge.gateway.commands;

import org.jspecify.annotations.NullMarked;
