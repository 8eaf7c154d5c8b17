/**
 * The immutable values that the gateway and its users share: settings, who asks, and how a read or
 * a request has ended.
 *
 * <p>May use: drive.{family, words}, field.modbus.frames, gateway.module, support.{input, time}.
 */
@NullMarked
package drivebridge.gateway.model;

import org.jspecify.annotations.NullMarked;
