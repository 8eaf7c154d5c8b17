/**
 * What the master must be told: the rate, the slot time and the GSD file.
 *
 * <p>May use: drive.words, field.{link, link.serial}, front.profibus.dp, gateway.{model, module},
 * support.time.
 */
@NullMarked
package drivebridge.front.profibus.setup;

import org.jspecify.annotations.NullMarked;
