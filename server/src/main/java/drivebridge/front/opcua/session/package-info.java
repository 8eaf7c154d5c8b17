/**
 * Sessions: logging in, their limit, ending those of removed users, and noticing a lost client
 * (rule 7).
 *
 * <p>May use: front.{opcua.audit, opcua.connection, opcua.encoding, opcua.limits, opcua.pki,
 * opcua.settings, users}, gateway, gateway.model, support.time.
 */
@NullMarked
package drivebridge.front.opcua.session;

import org.jspecify.annotations.NullMarked;
