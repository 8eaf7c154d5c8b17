/**
 * Finds drives and says what is wrong with them. It only ever reads.
 *
 * <p>May use: drive.{family, familyfile, words}, field.{familycheck, link, modbus, modbus.frames},
 * gateway.{cycle, model, traffic}, support.time.
 */
@NullMarked
package drivebridge.tools.commissioning;

import org.jspecify.annotations.NullMarked;
