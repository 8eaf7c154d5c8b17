/**
 * Lists the drives' variables in the forms that historians and SCADA systems import.
 *
 * <p>May use: drive.family, front.opcua.settings, gateway.{model, variables}, records.{counters,
 * export}, support.input.
 */
@NullMarked
package drivebridge.tools.tags;

import org.jspecify.annotations.NullMarked;
