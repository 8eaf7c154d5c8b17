/**
 * The OPC UA client with which commands reach a running bridge, so that its roles and audit apply.
 */
@NullMarked
package drivebridge.opcua.client;

import org.jspecify.annotations.NullMarked;
