/**
 * Subscriptions and monitored items: pushing each change, in messages that fit, within each
 * session's share of the heap.
 *
 * <p>May use: drive.family, front.opcua.{connection, encoding, events, limits, session}, gateway,
 * gateway.{model, snapshot}, support.time.
 */
@NullMarked
package drivebridge.front.opcua.subscriptions;

import org.jspecify.annotations.NullMarked;
