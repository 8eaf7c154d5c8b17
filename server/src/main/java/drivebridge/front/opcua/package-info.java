/**
 * The OPC UA server, an adapter between Eclipse Milo and the gateway. This package only builds it
 * from those below, and starts and stops it.
 *
 * <p>May use: front.{opcua.audit, opcua.binding, opcua.connection, opcua.events, opcua.history,
 * opcua.limits, opcua.nodes, opcua.pki, opcua.push, opcua.services, opcua.session, opcua.settings,
 * opcua.subscriptions, users}, gateway, gateway.model, records.{alarms, audit, history},
 * support.time.
 */
@NullMarked
package drivebridge.front.opcua;

import org.jspecify.annotations.NullMarked;
