/**
 * Between our values and OPC UA's: status codes, data types, structures, and what a client may
 * leave out.
 *
 * <p>May use: drive, gateway.model, gateway.snapshot, history, opcua.limits, opcua.settings.
 */
@NullMarked
package drivebridge.opcua.encoding;

import org.jspecify.annotations.NullMarked;
