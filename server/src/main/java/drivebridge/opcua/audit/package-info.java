/**
 * What OPC UA adds to the audit trail: the entries for logins and refused requests, and the audit
 * events.
 *
 * <p>May use: gateway, audit, gateway.model, input, opcua.connection, opcua.encoding, opcua.events,
 * opcua.nodeset, time.
 */
@NullMarked
package drivebridge.opcua.audit;

import org.jspecify.annotations.NullMarked;
