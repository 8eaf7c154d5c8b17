/**
 * Clients' TCP connections: the endpoints that are offered, and what each connection may hold.
 *
 * <p>May use: front.opcua.limits, front.opcua.settings, front.users, gateway.model, support.input,
 * support.time.
 */
@NullMarked
package drivebridge.front.opcua.connection;

import org.jspecify.annotations.NullMarked;
