/**
 * What the line's thread has learnt of one drive: its registers, whether it answers, its counters,
 * and the state of its rules of control. It sends nothing.
 *
 * <p>May use: drive.{family, words}, field.{familycheck, modbus, modbus.frames}, gateway.{control,
 * journal, model, module, snapshot, traffic}, support.time.
 */
@NullMarked
package drivebridge.gateway.state;

import org.jspecify.annotations.NullMarked;
