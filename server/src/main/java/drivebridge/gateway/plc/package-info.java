/**
 * What a PLC's process words do to its drive (rule 9), in Delta's profile and in PROFIdrive.
 *
 * <p>May use: drive.family, drive.profidrive, drive.words, field.modbus.frames, gateway.commands,
 * gateway.control, gateway.model, gateway.module, gateway.queue, gateway.snapshot, gateway.state,
 * support.time.
 */
@NullMarked
package drivebridge.gateway.plc;

import org.jspecify.annotations.NullMarked;
