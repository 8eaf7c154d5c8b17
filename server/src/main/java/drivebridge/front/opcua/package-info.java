/**
 * The OPC UA server, an adapter between Eclipse Milo and the gateway. This package only builds it
 * from those below, and starts and stops it.
 *
 * <p>May use: front.opcua.audit, front.opcua.binding, front.opcua.connection, front.opcua.events,
 * front.opcua.history, front.opcua.limits, front.opcua.nodes, front.opcua.pki,
 * front.opcua.services, front.opcua.session, front.opcua.settings, front.opcua.subscriptions,
 * front.users, gateway, gateway.model, records.audit, records.history, support.input, support.time.
 */
@NullMarked
package drivebridge.front.opcua;

import org.jspecify.annotations.NullMarked;
