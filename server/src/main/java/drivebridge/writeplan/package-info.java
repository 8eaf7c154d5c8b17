/**
 * Which of several parameters are written, and in what order. A restore and a recipe both follow
 * it.
 *
 * <p>May use: drive.
 */
@NullMarked
package drivebridge.writeplan;

import org.jspecify.annotations.NullMarked;
