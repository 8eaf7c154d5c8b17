/**
 * Byte links: TCP and in-memory, and reopening any link. Knows no protocol.
 *
 * <p>May use: support.time.
 */
@NullMarked
package drivebridge.field.link;

import org.jspecify.annotations.NullMarked;
