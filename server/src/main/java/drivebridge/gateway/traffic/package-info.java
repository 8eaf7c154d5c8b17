/**
 * The latest frames of each drive, and their words for the status page.
 *
 * <p>May use: drive.family, drive.profidrive, drive.words, field.identity, field.modbus.frames,
 * gateway.model, gateway.module.
 */
@NullMarked
package drivebridge.gateway.traffic;

import org.jspecify.annotations.NullMarked;
