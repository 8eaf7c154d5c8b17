/**
 * A Modbus master that runs one transaction at a time and has a typed result for each way of
 * failing. Knows nothing of drives.
 *
 * <p>j2mod supplies the messages and the CRC only. Its own transport repeats writes silently, takes
 * a late reply for the next read's data, and takes an adapter's echo for an acknowledgement.
 *
 * <p>May use: field.{link, modbus.frames, modbus.replies}, support.time.
 */
@NullMarked
package drivebridge.field.modbus;

import org.jspecify.annotations.NullMarked;
