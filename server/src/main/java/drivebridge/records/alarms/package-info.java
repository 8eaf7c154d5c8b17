/**
 * The alarms of each drive: when they are raised, what they say, and keeping their state.
 *
 * <p>May use: drive.family, drive.words, gateway, gateway.model, gateway.snapshot, support.files,
 * support.time.
 */
@NullMarked
package drivebridge.records.alarms;

import org.jspecify.annotations.NullMarked;
