/**
 * Clients' TCP connections: the endpoints that are offered, and what each connection may hold.
 *
 * <p>May use: gateway.model, input, opcua.limits, opcua.settings, time, users.
 */
@NullMarked
package drivebridge.opcua.connection;

import org.jspecify.annotations.NullMarked;
