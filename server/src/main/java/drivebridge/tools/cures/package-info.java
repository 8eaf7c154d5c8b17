/**
 * Sets drives up for the bus, for {@code doctor --fix}. No other tool writes to a line itself.
 *
 * <p>May use: drive.{family, words}, field.{familycheck, modbus.frames}, gateway.{cycle, model},
 * support.time, tools.commissioning.
 */
@NullMarked
package drivebridge.tools.cures;

import org.jspecify.annotations.NullMarked;
