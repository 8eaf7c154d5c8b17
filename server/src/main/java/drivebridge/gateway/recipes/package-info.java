/**
 * Writes a recipe or a restore whole, or puts it back.
 *
 * <p>May use: drive.{family, words, writeorder}, gateway.{control, journal, model, parameters,
 * queue, snapshot, state}, support.time.
 */
@NullMarked
package drivebridge.gateway.recipes;

import org.jspecify.annotations.NullMarked;
