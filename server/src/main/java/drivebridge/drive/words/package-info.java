/**
 * Delta's registers, and the control and status words that all families share.
 *
 * <p>May use: nothing.
 */
@NullMarked
package drivebridge.drive.words;

import org.jspecify.annotations.NullMarked;
