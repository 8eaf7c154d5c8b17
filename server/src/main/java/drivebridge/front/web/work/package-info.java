/**
 * What a person has done to a drive from the page. Nothing here can start a motor.
 *
 * <p>May use: drive.{family, words, writeorder}, front.web.{http, login}, gateway, gateway.{model,
 * snapshot}, records.{alarms, backup, parameters}, support.{input, time}.
 */
@NullMarked
package drivebridge.front.web.work;

import org.jspecify.annotations.NullMarked;
