/**
 * Reading what users write, however it was saved, and saying where it is wrong.
 *
 * <p>May use: drive.family.
 */
@NullMarked
package drivebridge.support.input;

import org.jspecify.annotations.NullMarked;
