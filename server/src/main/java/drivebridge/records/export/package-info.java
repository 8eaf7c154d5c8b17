/**
 * A drive's history as CSV, for the command and the page alike.
 *
 * <p>May use: drive.{family, familyfile}, gateway.variables, records.{alarms, history.queries,
 * history.samples, history.store}, support.input.
 */
@NullMarked
package drivebridge.records.export;

import org.jspecify.annotations.NullMarked;
