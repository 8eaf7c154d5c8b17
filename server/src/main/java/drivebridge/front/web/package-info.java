/**
 * The status page, the metrics and the health check. All of it is read-only.
 *
 * <p>May use: drive.{family, profidrive, words}, field.familycheck, front.{mqtt, mqtt.publish},
 * gateway, gateway.{model, module, snapshot, traffic, variables}, records.{alarms, counters,
 * export, history, history.queries, history.samples, history.store}, support.{input, notice, time}.
 */
@NullMarked
package drivebridge.front.web;

import org.jspecify.annotations.NullMarked;
