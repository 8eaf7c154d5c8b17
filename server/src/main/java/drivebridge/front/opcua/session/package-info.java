/**
 * Sessions: logging in, their limit, ending those of removed users, and noticing a lost client
 * (rule 7).
 *
 * <p>May use: front.opcua.audit, front.opcua.connection, front.opcua.encoding, front.opcua.limits,
 * front.opcua.pki, front.opcua.settings, front.users, gateway, gateway.model, support.time.
 */
@NullMarked
package drivebridge.front.opcua.session;

import org.jspecify.annotations.NullMarked;
