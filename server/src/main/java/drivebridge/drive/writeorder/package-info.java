/**
 * Which of several parameters are written, and in what order. A restore and a recipe both follow
 * it.
 *
 * <p>May use: drive.{family, words}.
 */
@NullMarked
package drivebridge.drive.writeorder;

import org.jspecify.annotations.NullMarked;
