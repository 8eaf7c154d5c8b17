/**
 * A serial port of this computer, and why it does not open.
 *
 * <p>May use: field.link, support.{files, posix, time}.
 */
@NullMarked
package drivebridge.field.link.serial;

import org.jspecify.annotations.NullMarked;
