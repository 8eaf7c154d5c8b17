/**
 * The OPC UA client with which commands reach a running bridge, so that its roles and audit apply.
 *
 * <p>May use: drive.{family, familyfile, words}, front.opcua.{encoding, pki, settings},
 * gateway.{model, snapshot}, records.{backup, parameters}, support.{files, input, notice, time}.
 */
@NullMarked
package drivebridge.tools.client;

import org.jspecify.annotations.NullMarked;
