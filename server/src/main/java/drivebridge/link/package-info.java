/**
 * Byte links: serial, TCP and in-memory, and reopening them. Knows no protocol.
 *
 * <p>May use: files, posix, time.
 */
@NullMarked
package drivebridge.link;

import org.jspecify.annotations.NullMarked;
