/**
 * The calls of the C library that Java 17 has no way to make.
 *
 * <p>May use: files.
 */
@NullMarked
package drivebridge.posix;

import org.jspecify.annotations.NullMarked;
