/**
 * The alarms of each drive: when they are raised, what they say, and keeping their state.
 *
 * <p>May use: drive.{family, words}, gateway, gateway.{model, snapshot}, support.{files, notice,
 * time}.
 */
@NullMarked
package drivebridge.records.alarms;

import org.jspecify.annotations.NullMarked;
