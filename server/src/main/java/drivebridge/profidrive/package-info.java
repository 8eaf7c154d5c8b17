/** PROFIdrive's words, state machine and parameter numbers, as pure values. */
@NullMarked
package drivebridge.profidrive;

import org.jspecify.annotations.NullMarked;
