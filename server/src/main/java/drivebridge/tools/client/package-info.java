/**
 * The OPC UA client with which commands reach a running bridge, so that its roles and audit apply.
 *
 * <p>May use: drive.family, drive.familyfile, drive.words, drive.writeorder, front.opcua.encoding,
 * front.opcua.pki, front.opcua.settings, gateway.model, support.files, support.input,
 * support.notice, support.time, tools.backup.
 */
@NullMarked
package drivebridge.tools.client;

import org.jspecify.annotations.NullMarked;
