/**
 * The latest frames of each drive, and their words for the status page.
 *
 * <p>May use: drive.{family, profidrive, words}, field.{familycheck, modbus.frames},
 * gateway.{model, module}.
 */
@NullMarked
package drivebridge.gateway.traffic;

import org.jspecify.annotations.NullMarked;
