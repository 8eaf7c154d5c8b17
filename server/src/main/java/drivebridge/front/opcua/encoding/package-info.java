/**
 * Between our values and OPC UA's: status codes, data types, structures, and what a client may
 * leave out.
 *
 * <p>May use: drive.family, front.opcua.{limits, settings}, gateway.{model, variables},
 * records.history.samples.
 */
@NullMarked
package drivebridge.front.opcua.encoding;

import org.jspecify.annotations.NullMarked;
