/**
 * The Modbus cycle: a line's loop, what goes on the wire next, the polls, and what they cost in
 * time. It wires the other parts together for each drive.
 *
 * <p>May use: drive.{family, words}, field.{familycheck, link, modbus, modbus.frames},
 * gateway.{commands, control, journal, model, module, parameters, plc, queue, recipes, replacement,
 * requests, snapshot, state, traffic}, support.time.
 */
@NullMarked
package drivebridge.gateway.cycle;

import org.jspecify.annotations.NullMarked;
