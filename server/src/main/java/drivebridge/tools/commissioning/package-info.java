/**
 * Finds drives and says what is wrong with them. It only ever reads.
 *
 * <p>May use: drive.family, drive.familyfile, drive.words, field.identity, field.link,
 * field.modbus, field.modbus.frames, gateway.cycle, gateway.model, gateway.traffic, support.time.
 */
@NullMarked
package drivebridge.tools.commissioning;

import org.jspecify.annotations.NullMarked;
