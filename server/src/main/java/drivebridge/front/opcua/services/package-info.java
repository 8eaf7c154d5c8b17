/**
 * Where each request arrives, and the services Write, Call, Browse and discovery. The others lie
 * with their subject.
 *
 * <p>May use: front.opcua.audit, front.opcua.binding, front.opcua.connection, front.opcua.encoding,
 * front.opcua.events, front.opcua.history, front.opcua.limits, front.opcua.session,
 * front.opcua.settings, front.opcua.subscriptions, gateway.model, support.time.
 */
@NullMarked
package drivebridge.front.opcua.services;

import org.jspecify.annotations.NullMarked;
