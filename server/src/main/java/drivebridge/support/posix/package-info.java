/**
 * The calls of the C library that Java 17 has no way to make.
 *
 * <p>May use: support.natives.
 */
@NullMarked
package drivebridge.support.posix;

import org.jspecify.annotations.NullMarked;
