/**
 * A drive's history as CSV, for the command and the page alike.
 *
 * <p>May use: drive.family, drive.familyfile, gateway.variables, records.alarms,
 * records.history.queries, records.history.samples, records.history.store, support.input.
 */
@NullMarked
package drivebridge.records.export;

import org.jspecify.annotations.NullMarked;
