/**
 * The address space of docs/address-space.md: a class for each part of a drive's object, which ties
 * its nodes to the gateway.
 *
 * <p>May use: drive.family, drive.profidrive, drive.words, front.opcua.audit, front.opcua.binding,
 * front.opcua.connection, front.opcua.encoding, front.opcua.events, front.opcua.history,
 * front.opcua.limits, front.opcua.nodeset, front.opcua.session, front.opcua.settings,
 * front.opcua.subscriptions, gateway, gateway.model, gateway.module, gateway.snapshot,
 * gateway.variables, records.alarms, records.counters, records.history, support.input,
 * support.time.
 */
@NullMarked
package drivebridge.front.opcua.nodes;

import org.jspecify.annotations.NullMarked;
