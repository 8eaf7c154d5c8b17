/**
 * Carries commands, parameter writes and recipes to the line, as far as the rules of control let
 * them go.
 *
 * <p>May use: audit, drive, gateway.control, gateway.journal, gateway.model, gateway.parameters,
 * gateway.queue, gateway.snapshot, gateway.state, modbus, time, writeplan.
 */
@NullMarked
package drivebridge.gateway.commands;

import org.jspecify.annotations.NullMarked;
