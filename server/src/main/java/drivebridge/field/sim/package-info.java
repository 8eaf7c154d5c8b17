/**
 * A simulated drive behind a byte link. It follows the manuals where they speak and takes the less
 * forgiving reading where they do not; it has never been compared with a real drive.
 *
 * <p>May use: drive.{family, familyfile, words}, field.{familycheck, link, modbus.frames},
 * support.time.
 */
@NullMarked
package drivebridge.field.sim;

import org.jspecify.annotations.NullMarked;
