/**
 * What is known of a drive at one moment, which is all that clients ever see of it. A value gets
 * its quality here.
 *
 * <p>May use: drive.{family, profidrive, words}, field.{familycheck, modbus.frames},
 * gateway.{control, model, module}.
 */
@NullMarked
package drivebridge.gateway.snapshot;

import org.jspecify.annotations.NullMarked;
