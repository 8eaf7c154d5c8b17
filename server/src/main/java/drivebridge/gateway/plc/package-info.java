/**
 * What a PLC's process words do to its drive (rule 9), in Delta's profile and in PROFIdrive.
 *
 * <p>May use: drive.{family, profidrive, words}, field.modbus.frames, gateway.{commands, control,
 * model, module, queue, snapshot, state}, support.time.
 */
@NullMarked
package drivebridge.gateway.plc;

import org.jspecify.annotations.NullMarked;
