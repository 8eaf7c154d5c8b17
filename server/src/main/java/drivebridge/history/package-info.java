/**
 * Records the drives' variables and alarms in SQLite, and answers queries as OPC UA defines them.
 *
 * <p>May use: alarms, drive, files, gateway, gateway.cycle, gateway.model, gateway.snapshot, input,
 * time.
 */
@NullMarked
package drivebridge.history;

import org.jspecify.annotations.NullMarked;
