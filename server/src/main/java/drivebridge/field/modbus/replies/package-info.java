/**
 * Tells the answer to a request from echo, noise, and late or repeated replies.
 *
 * <p>May use: field.modbus.frames, support.time.
 */
@NullMarked
package drivebridge.field.modbus.replies;

import org.jspecify.annotations.NullMarked;
