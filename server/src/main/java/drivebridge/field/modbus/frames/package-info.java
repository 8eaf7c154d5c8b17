/**
 * Modbus requests, replies and results, their bytes, and the time that they take on the wire.
 *
 * <p>May use: field.link, support.time.
 */
@NullMarked
package drivebridge.field.modbus.frames;

import org.jspecify.annotations.NullMarked;
