/**
 * Raw reads, aggregates, plots and rows, as OPC UA, the page, the export and the feed ask for them.
 *
 * <p>May use: records.{alarms, history.samples, history.store}.
 */
@NullMarked
package drivebridge.records.history.queries;

import org.jspecify.annotations.NullMarked;
