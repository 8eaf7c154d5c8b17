/**
 * HistoryRead, for values and events, as docs/history.md describes it.
 *
 * <p>May use: drive.family, front.opcua.encoding, front.opcua.events, front.opcua.limits,
 * front.opcua.nodeset, front.opcua.session, front.opcua.settings, gateway.model, gateway.variables,
 * records.alarms, records.history, records.history.queries, records.history.samples,
 * records.history.store, support.time.
 */
@NullMarked
package drivebridge.front.opcua.history;

import org.jspecify.annotations.NullMarked;
