/**
 * The CME-PD01 as its manual has it, in immutable values: user parameters, PKW, diagnosis, LEDs and
 * the station's state.
 *
 * <p>May use: drive.{profidrive, words}, field.modbus.frames.
 */
@NullMarked
package drivebridge.gateway.module;

import org.jspecify.annotations.NullMarked;
