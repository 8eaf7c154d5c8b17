/**
 * The rules of control for one drive, as one pure state machine: {@link
 * drivebridge.gateway.control.Control}. Nothing here reads a clock, sends a frame or changes after
 * it is made, so the tests can visit every state.
 *
 * <p>Time is held only as deadlines, and a deadline that has passed becomes 0.
 *
 * <p>May use: drive.words, gateway.model, support.time.
 */
@NullMarked
package drivebridge.gateway.control;

import org.jspecify.annotations.NullMarked;
