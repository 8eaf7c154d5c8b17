/**
 * What OPC UA, PROFIBUS, the alarms, the history and the page call: the gateway, its drives, and
 * the admission of a client's request. Roles are checked here.
 *
 * <p>One thread owns each line and everything in the packages below this one. Requests reach it
 * through a bounded queue and come back as futures, and state leaves it as immutable snapshots.
 * "Rule n" in a comment is a rule of docs/rules-of-control.md.
 *
 * <p>May use: drive.{family, words, writeorder}, field.{link, modbus.frames}, gateway.{commands,
 * control, cycle, journal, model, module, parameters, pkw, plc, queue, recipes, requests, snapshot,
 * state, traffic}, support.time.
 */
@NullMarked
package drivebridge.gateway;

import org.jspecify.annotations.NullMarked;
