/**
 * The Modbus cycle: a line's loop, what goes on the wire next, the polls, and what they cost in
 * time. It wires the other parts together for each drive.
 *
 * <p>May use: drive.family, drive.words, field.identity, field.link, field.modbus,
 * field.modbus.frames, gateway.commands, gateway.control, gateway.journal, gateway.model,
 * gateway.module, gateway.parameters, gateway.plc, gateway.queue, gateway.requests,
 * gateway.snapshot, gateway.state, gateway.traffic, support.time.
 */
@NullMarked
package drivebridge.gateway.cycle;

import org.jspecify.annotations.NullMarked;
