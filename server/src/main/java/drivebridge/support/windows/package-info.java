/**
 * The calls of Windows that Java 17 has no way to make.
 *
 * <p>May use: support.natives.
 */
@NullMarked
package drivebridge.support.windows;

import org.jspecify.annotations.NullMarked;
