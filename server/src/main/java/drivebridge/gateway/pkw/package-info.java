/**
 * A PLC's parameter channel: Delta's PKW, PROFIdrive's, and a map of another make's numbers.
 *
 * <p>May use: drive.family, drive.profidrive, drive.words, field.identity, gateway.control,
 * gateway.journal, gateway.model, gateway.module, gateway.plc, gateway.snapshot, support.time.
 */
@NullMarked
package drivebridge.gateway.pkw;

import org.jspecify.annotations.NullMarked;
