/**
 * The parameter record: each drive's approved set, every change since, and the drift between the
 * two.
 *
 * <p>May use: drive.{family, words, writeorder}, gateway, gateway.model, records.alarms,
 * support.{files, time}.
 */
@NullMarked
package drivebridge.records.parameters;

import org.jspecify.annotations.NullMarked;
