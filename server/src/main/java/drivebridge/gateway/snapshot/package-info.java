/**
 * What is known of a drive at one moment, which is all that clients ever see of it. A value gets
 * its quality here.
 *
 * <p>May use: drive.family, drive.profidrive, drive.words, field.identity, field.modbus.frames,
 * gateway.control, gateway.model, gateway.module.
 */
@NullMarked
package drivebridge.gateway.snapshot;

import org.jspecify.annotations.NullMarked;
