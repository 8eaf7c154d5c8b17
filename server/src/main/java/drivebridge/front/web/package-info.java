/**
 * The status page, the metrics and the health check. All of it is read-only.
 *
 * <p>May use: drive.family, drive.profidrive, drive.words, field.identity, front.mqtt,
 * front.mqtt.publish, gateway, gateway.model, gateway.module, gateway.snapshot, gateway.traffic,
 * gateway.variables, records.alarms, records.counters, records.export, records.history,
 * records.history.queries, records.history.samples, records.history.store, support.input,
 * support.notice, support.time.
 */
@NullMarked
package drivebridge.front.web;

import org.jspecify.annotations.NullMarked;
