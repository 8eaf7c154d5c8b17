/**
 * A PROFIBUS slave that stands in for a row of CME-PD01 modules. {@code Station} ties a slave to
 * its drive, and {@code Bus} to the port.
 *
 * <p>May use: drive.{family, profidrive, words}, field.{familycheck, link}, front.profibus.{dp,
 * fdl, setup}, gateway, gateway.{journal, model, module, pkw, plc, snapshot, traffic},
 * support.{posix, time}.
 */
@NullMarked
package drivebridge.front.profibus;

import org.jspecify.annotations.NullMarked;
