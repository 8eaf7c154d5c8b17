/**
 * Unpacking and loading native libraries.
 *
 * <p>May use: nothing.
 */
@NullMarked
package drivebridge.support.natives;

import org.jspecify.annotations.NullMarked;
