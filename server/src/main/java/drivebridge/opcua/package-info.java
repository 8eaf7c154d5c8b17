/**
 * The OPC UA server, an adapter between Eclipse Milo and the gateway. This package only builds it
 * from those below, and starts and stops it.
 *
 * <p>May use: audit, gateway, gateway.model, history, opcua.audit, opcua.connection, opcua.events,
 * opcua.history, opcua.limits, opcua.nodes, opcua.pki, opcua.services, opcua.session,
 * opcua.settings, opcua.subscriptions, time, users.
 */
@NullMarked
package drivebridge.opcua;

import org.jspecify.annotations.NullMarked;
