/**
 * The alarms of each drive: when they are raised, what they say, and keeping their state.
 *
 * <p>May use: drive, files, gateway, gateway.model, gateway.snapshot, time.
 */
@NullMarked
package drivebridge.alarms;

import org.jspecify.annotations.NullMarked;
