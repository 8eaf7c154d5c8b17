/**
 * The DP-V0 slave, as a pure function of telegram and time.
 *
 * <p>May use: front.profibus.fdl, gateway.{model, module, plc}, support.time.
 */
@NullMarked
package drivebridge.front.profibus.dp;

import org.jspecify.annotations.NullMarked;
