/**
 * Subscriptions and monitored items: pushing each change, in messages that fit, within each
 * session's share of the heap.
 *
 * <p>May use: drive.family, front.opcua.connection, front.opcua.encoding, front.opcua.events,
 * front.opcua.limits, front.opcua.session, gateway, gateway.model, gateway.snapshot, support.time.
 */
@NullMarked
package drivebridge.front.opcua.subscriptions;

import org.jspecify.annotations.NullMarked;
