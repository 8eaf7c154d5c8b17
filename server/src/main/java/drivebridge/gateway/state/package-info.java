/**
 * What the line's thread has learnt of one drive: its registers, whether it answers, its counters,
 * and the state of its rules of control. It sends nothing.
 *
 * <p>May use: drive.family, drive.words, field.identity, field.modbus, field.modbus.frames,
 * gateway.control, gateway.journal, gateway.model, gateway.module, gateway.snapshot,
 * gateway.traffic, support.time.
 */
@NullMarked
package drivebridge.gateway.state;

import org.jspecify.annotations.NullMarked;
