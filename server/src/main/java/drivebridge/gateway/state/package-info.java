/**
 * What the line's thread has learnt of one drive: its registers, whether it answers, and its
 * counters. It sends nothing.
 *
 * <p>May use: audit, drive, gateway.model, gateway.module, gateway.snapshot, gateway.traffic,
 * modbus, time.
 */
@NullMarked
package drivebridge.gateway.state;

import org.jspecify.annotations.NullMarked;
