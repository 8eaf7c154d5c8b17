/**
 * Where each request arrives, and the services Write, Call, Browse and discovery. The others lie
 * with their subject.
 *
 * <p>May use: front.opcua.{audit, binding, connection, encoding, events, history, limits, pki,
 * push, session, settings, subscriptions}, gateway.model, support.time.
 */
@NullMarked
package drivebridge.front.opcua.services;

import org.jspecify.annotations.NullMarked;
