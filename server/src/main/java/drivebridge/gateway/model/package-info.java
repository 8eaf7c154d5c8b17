/**
 * The immutable values that the gateway and its users share: settings, who asks, and how a read or
 * a request has ended.
 *
 * <p>May use: audit, drive, gateway.module, modbus, time.
 */
@NullMarked
package drivebridge.gateway.model;

import org.jspecify.annotations.NullMarked;
