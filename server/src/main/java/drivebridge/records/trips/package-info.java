/**
 * The record of each trip: what is gathered for it, and its files.
 *
 * <p>May use: drive.{family, words}, gateway, gateway.{model, snapshot}, records.{audit, timeline},
 * support.{files, input, time}.
 */
@NullMarked
package drivebridge.records.trips;

import org.jspecify.annotations.NullMarked;
