/**
 * What OPC UA adds to the audit trail: the entries for logins and refused requests, and the audit
 * events.
 *
 * <p>May use: front.opcua.{connection, encoding, events, nodeset}, gateway, gateway.model,
 * records.audit, support.{input, time}.
 */
@NullMarked
package drivebridge.front.opcua.audit;

import org.jspecify.annotations.NullMarked;
