/**
 * Events and conditions as OPC UA sends them: their fields, clients' filters, and who gets which.
 *
 * <p>May use: front.opcua.{encoding, nodeset}, gateway.model, records.alarms.
 */
@NullMarked
package drivebridge.front.opcua.events;

import org.jspecify.annotations.NullMarked;
