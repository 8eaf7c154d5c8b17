/**
 * The OPC UA client with which commands reach a running bridge, so that its roles and audit apply.
 *
 * <p>May use: drive.{family, familyfile, words, writeorder}, front.opcua.{encoding, pki, settings},
 * gateway.model, records.parameters, support.{files, input, notice, time}, tools.backup.
 */
@NullMarked
package drivebridge.tools.client;

import org.jspecify.annotations.NullMarked;
