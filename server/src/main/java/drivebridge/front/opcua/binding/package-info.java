/**
 * Makes a drive's nodes on demand, and leads reads, writes and calls to what is behind them.
 *
 * <p>May use: drive.family, front.opcua.encoding, front.opcua.nodeset, front.opcua.session,
 * front.opcua.settings, front.opcua.subscriptions, gateway, gateway.model, gateway.snapshot,
 * gateway.variables.
 */
@NullMarked
package drivebridge.front.opcua.binding;

import org.jspecify.annotations.NullMarked;
