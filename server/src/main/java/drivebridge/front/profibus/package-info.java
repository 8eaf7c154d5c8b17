/**
 * A PROFIBUS slave that stands in for a row of CME-PD01 modules. {@code Station} ties a slave to
 * its drive, and {@code Bus} to the port.
 *
 * <p>May use: drive.family, drive.profidrive, drive.words, field.identity, field.link,
 * front.profibus.dp, front.profibus.fdl, front.profibus.setup, gateway, gateway.journal,
 * gateway.model, gateway.module, gateway.pkw, gateway.plc, gateway.snapshot, gateway.traffic,
 * support.posix, support.time.
 */
@NullMarked
package drivebridge.front.profibus;

import org.jspecify.annotations.NullMarked;
