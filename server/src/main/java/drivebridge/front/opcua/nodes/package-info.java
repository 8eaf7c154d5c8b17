/**
 * The address space of docs/address-space.md: a class for each part of a drive's object, which ties
 * its nodes to the gateway.
 *
 * <p>May use: drive.{family, profidrive, words}, front.opcua.{audit, binding, connection, encoding,
 * events, history, limits, nodeset, session, settings, subscriptions}, gateway, gateway.{model,
 * module, snapshot, variables}, records.{alarms, counters, history, parameters}, support.{input,
 * time}.
 */
@NullMarked
package drivebridge.front.opcua.nodes;

import org.jspecify.annotations.NullMarked;
