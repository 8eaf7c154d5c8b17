/**
 * HistoryRead, for values and events, as docs/history.md describes it.
 *
 * <p>May use: drive.family, front.opcua.{encoding, events, limits, nodeset, session, settings},
 * gateway.{model, variables}, records.{alarms, history, history.queries, history.samples,
 * history.store}, support.time.
 */
@NullMarked
package drivebridge.front.opcua.history;

import org.jspecify.annotations.NullMarked;
