/**
 * The object ServerConfiguration, through which a security administrator renews the server's
 * certificate and changes its trust list (OPC UA Part 12, 7.8 and 7.10). There are no transactions:
 * each change is in force when its call returns.
 *
 * <p>May use: front.opcua.{audit, binding, connection, pki, session}, gateway.model,
 * support.{input, time}.
 */
@NullMarked
package drivebridge.front.opcua.push;

import org.jspecify.annotations.NullMarked;
