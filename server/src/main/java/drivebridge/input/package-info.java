/**
 * Reading what users write, however it was saved, and saying where it is wrong.
 *
 * <p>May use: drive.
 */
@NullMarked
package drivebridge.input;

import org.jspecify.annotations.NullMarked;
