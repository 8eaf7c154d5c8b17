/**
 * The running product: builds every part from a configuration, starts them in order and stops them
 * in reverse.
 *
 * <p>May use: app.{config, service, site}, drive.{family, familyfile}, field.{link, link.serial,
 * modbus.frames, sim}, front.{mqtt, mqtt.publish, mqtt.settings, opcua, opcua.limits, opcua.nodes,
 * opcua.pki, opcua.settings, profibus, profibus.setup, users, web, web.admin, web.live}, gateway,
 * gateway.{cycle, journal, model, snapshot}, records.{alarms, audit, counters, history,
 * history.store, parameters, timeline, trips}, support.{files, input, notice, time},
 * tools.commissioning.
 */
@NullMarked
package drivebridge.app.bridge;

import org.jspecify.annotations.NullMarked;
