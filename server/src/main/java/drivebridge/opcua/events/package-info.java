/**
 * Events and conditions as OPC UA sends them: their fields, clients' filters, and who gets which.
 *
 * <p>May use: alarms, gateway.model, opcua.encoding, opcua.nodeset.
 */
@NullMarked
package drivebridge.opcua.events;

import org.jspecify.annotations.NullMarked;
