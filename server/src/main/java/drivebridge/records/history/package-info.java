/**
 * Records the drives' variables and alarms, and keeps the history within its limits.
 *
 * <p>May use: drive.family, gateway, gateway.{cycle, model, snapshot, variables}, records.{alarms,
 * history.samples, history.store}, support.{files, time}.
 */
@NullMarked
package drivebridge.records.history;

import org.jspecify.annotations.NullMarked;
