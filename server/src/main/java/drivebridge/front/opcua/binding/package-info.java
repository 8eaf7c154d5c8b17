/**
 * Makes a drive's nodes on demand, and leads reads, writes and calls to what is behind them.
 *
 * <p>May use: drive.family, front.opcua.{encoding, nodeset, session, settings, subscriptions},
 * gateway, gateway.{model, snapshot, variables}.
 */
@NullMarked
package drivebridge.front.opcua.binding;

import org.jspecify.annotations.NullMarked;
