/**
 * The running product: builds every part from a configuration, starts them in order and stops them
 * in reverse.
 *
 * <p>May use: app.config, app.service, drive.family, field.link, field.link.serial,
 * field.modbus.frames, field.sim, front.mqtt, front.mqtt.publish, front.mqtt.settings, front.opcua,
 * front.opcua.limits, front.opcua.nodes, front.opcua.pki, front.opcua.settings, front.profibus,
 * front.profibus.setup, front.web, gateway, gateway.cycle, gateway.journal, gateway.model,
 * gateway.snapshot, records.alarms, records.audit, records.counters, records.history,
 * records.history.store, support.files, support.input, support.notice, support.time,
 * tools.commissioning.
 */
@NullMarked
package drivebridge.app.bridge;

import org.jspecify.annotations.NullMarked;
