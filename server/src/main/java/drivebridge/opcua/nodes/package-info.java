/**
 * The address space of docs/address-space.md: a class for each part of a drive's object, which ties
 * its nodes to the gateway.
 *
 * <p>May use: alarms, audit, counters, drive, gateway, gateway.model, gateway.module,
 * gateway.snapshot, history, input, opcua.audit, opcua.connection, opcua.encoding, opcua.events,
 * opcua.history, opcua.limits, opcua.nodeset, opcua.session, opcua.settings, opcua.subscriptions,
 * profidrive, time.
 */
@NullMarked
package drivebridge.opcua.nodes;

import org.jspecify.annotations.NullMarked;
