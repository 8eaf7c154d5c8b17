/**
 * PROFIdrive's words, state machine and parameter numbers, as pure values.
 *
 * <p>May use: drive.{family, words}.
 */
@NullMarked
package drivebridge.drive.profidrive;

import org.jspecify.annotations.NullMarked;
