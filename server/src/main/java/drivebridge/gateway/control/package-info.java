/**
 * The rules of control for one drive (rules 2 to 7): whether a command may go, how a stop is kept,
 * who has the drive, and what happens when they are lost.
 *
 * <p>May use: audit, drive, gateway.model, gateway.module, gateway.parameters, gateway.queue,
 * gateway.snapshot, gateway.state, modbus, time, writeplan.
 */
@NullMarked
package drivebridge.gateway.control;

import org.jspecify.annotations.NullMarked;
