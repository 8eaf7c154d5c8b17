/** Byte links: serial, TCP and in-memory, and reopening them. Knows no protocol. */
@NullMarked
package drivebridge.link;

import org.jspecify.annotations.NullMarked;
