/**
 * A client's request between its admission and its answer: when it was sent, whether its line has
 * room, and in which order its operations begin (rule 4).
 *
 * <p>May use: drive.words, gateway.{commands, control, model, queue}, support.time.
 */
@NullMarked
package drivebridge.gateway.requests;

import org.jspecify.annotations.NullMarked;
