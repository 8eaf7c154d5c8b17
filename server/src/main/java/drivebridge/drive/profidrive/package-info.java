/**
 * PROFIdrive's words, state machine and parameter numbers, as pure values.
 *
 * <p>May use: drive.family, drive.words.
 */
@NullMarked
package drivebridge.drive.profidrive;

import org.jspecify.annotations.NullMarked;
