/**
 * What the master must be told: the rate, the slot time and the GSD file.
 *
 * <p>May use: drive.words, field.link, field.link.serial, front.profibus.dp, gateway.model,
 * gateway.module, support.time.
 */
@NullMarked
package drivebridge.front.profibus.setup;

import org.jspecify.annotations.NullMarked;
