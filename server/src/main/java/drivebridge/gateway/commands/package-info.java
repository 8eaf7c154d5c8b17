/**
 * Carries commands and parameter writes to the line, as far as the rules of control let them go.
 *
 * <p>May use: drive.{family, words}, field.modbus.frames, gateway.{control, model, parameters,
 * queue, recipes, snapshot, state}, support.time.
 */
@NullMarked
package drivebridge.gateway.commands;

import org.jspecify.annotations.NullMarked;
