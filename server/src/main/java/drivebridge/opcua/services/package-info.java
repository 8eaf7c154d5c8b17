/**
 * Where each request arrives, and the services Write, Call, Browse and discovery. The others lie
 * with their subject.
 *
 * <p>May use: gateway.model, opcua.audit, opcua.connection, opcua.encoding, opcua.events,
 * opcua.history, opcua.limits, opcua.nodes, opcua.session, opcua.settings, opcua.subscriptions,
 * time.
 */
@NullMarked
package drivebridge.opcua.services;

import org.jspecify.annotations.NullMarked;
