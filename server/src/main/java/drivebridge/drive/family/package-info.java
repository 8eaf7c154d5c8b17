/**
 * What sets a family of drives apart, as pure values: its parameters, monitors and faults.
 *
 * <p>May use: drive.words, support.input.
 */
@NullMarked
package drivebridge.drive.family;

import org.jspecify.annotations.NullMarked;
