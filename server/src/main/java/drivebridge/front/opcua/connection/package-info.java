/**
 * Clients' TCP connections: the endpoints that are offered, and what each connection may hold.
 *
 * <p>May use: front.{opcua.limits, opcua.settings, users}, gateway.model, support.{input, time}.
 */
@NullMarked
package drivebridge.front.opcua.connection;

import org.jspecify.annotations.NullMarked;
