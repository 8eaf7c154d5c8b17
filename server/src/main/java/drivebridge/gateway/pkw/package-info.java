/**
 * A PLC's parameter channel: Delta's PKW, PROFIdrive's, and a map of another make's numbers.
 *
 * <p>May use: drive.{family, profidrive, words}, field.familycheck, gateway.{control, journal,
 * model, module, plc, snapshot}, support.time.
 */
@NullMarked
package drivebridge.gateway.pkw;

import org.jspecify.annotations.NullMarked;
