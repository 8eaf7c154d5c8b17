/**
 * Puts a new drive in a drive's place: finds it at the factory's settings, without harm to its
 * neighbours, and gives it the unit and the link. Whatever is in doubt is left to the keypad.
 *
 * <p>May use: drive.{family, words}, field.{familycheck, link, modbus.frames}, gateway.{control,
 * journal, model, parameters, queue, recipes, snapshot, state}, support.time.
 */
@NullMarked
package drivebridge.gateway.replacement;

import org.jspecify.annotations.NullMarked;
