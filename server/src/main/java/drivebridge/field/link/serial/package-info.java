/**
 * A serial port of this computer, and why it does not open.
 *
 * <p>May use: field.link, support.{natives, posix, time, windows}.
 */
@NullMarked
package drivebridge.field.link.serial;

import org.jspecify.annotations.NullMarked;
