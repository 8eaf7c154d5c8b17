/** The OPC UA server: a thin adapter between Eclipse Milo and the gateway. */
@NullMarked
package drivebridge.opcua;

import org.jspecify.annotations.NullMarked;
