/**
 * PROFIdrive's words, state machine and parameter numbers, as pure values.
 *
 * <p>May use: drive.
 */
@NullMarked
package drivebridge.profidrive;

import org.jspecify.annotations.NullMarked;
