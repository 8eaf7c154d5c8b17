/**
 * Reading what users write, however it was saved, and saying where it is wrong.
 *
 * <p>May use: nothing.
 */
@NullMarked
package drivebridge.support.input;

import org.jspecify.annotations.NullMarked;
