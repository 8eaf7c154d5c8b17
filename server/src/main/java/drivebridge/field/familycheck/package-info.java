/**
 * Whether a drive is of a family, told by reads that cannot stop its motor. It sends nothing: the
 * gateway, {@code scan} and {@code doctor} do the reading.
 *
 * <p>May use: drive.{family, familyfile, words}, field.{link, modbus.frames}.
 */
@NullMarked
package drivebridge.field.familycheck;

import org.jspecify.annotations.NullMarked;
