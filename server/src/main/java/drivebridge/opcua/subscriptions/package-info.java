/**
 * Subscriptions and monitored items: pushing each change, in messages that fit, within each
 * session's share of the heap.
 *
 * <p>May use: drive, gateway, gateway.model, gateway.snapshot, opcua.connection, opcua.encoding,
 * opcua.events, opcua.limits, opcua.session, time.
 */
@NullMarked
package drivebridge.opcua.subscriptions;

import org.jspecify.annotations.NullMarked;
