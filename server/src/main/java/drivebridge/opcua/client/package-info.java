/**
 * The OPC UA client with which commands reach a running bridge, so that its roles and audit apply.
 *
 * <p>May use: drive, family, files, gateway.model, input, opcua.encoding, opcua.pki,
 * opcua.settings, params, writeplan.
 */
@NullMarked
package drivebridge.opcua.client;

import org.jspecify.annotations.NullMarked;
