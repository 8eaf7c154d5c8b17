/**
 * HistoryRead, for values and events, as docs/history.md describes it.
 *
 * <p>May use: alarms, drive, gateway.model, gateway.snapshot, history, opcua.encoding,
 * opcua.events, opcua.limits, opcua.nodeset, opcua.session, opcua.settings, time.
 */
@NullMarked
package drivebridge.opcua.history;

import org.jspecify.annotations.NullMarked;
