/**
 * Records the drives' variables and alarms, and keeps the history within its limits.
 *
 * <p>May use: drive.family, gateway, gateway.cycle, gateway.model, gateway.snapshot,
 * gateway.variables, records.alarms, records.history.samples, records.history.store, support.files,
 * support.time.
 */
@NullMarked
package drivebridge.records.history;

import org.jspecify.annotations.NullMarked;
