/**
 * Sessions: logging in, their limit, ending those of removed users, and noticing a lost client
 * (rule 7).
 *
 * <p>May use: audit, gateway, gateway.model, opcua.audit, opcua.connection, opcua.encoding,
 * opcua.limits, opcua.pki, opcua.settings, time, users.
 */
@NullMarked
package drivebridge.opcua.session;

import org.jspecify.annotations.NullMarked;
