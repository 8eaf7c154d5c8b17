/**
 * The ways in for clients and the PLC. Each is an adapter to the gateway, with no rule of its own.
 */
@NullMarked
package drivebridge.front;

import org.jspecify.annotations.NullMarked;
