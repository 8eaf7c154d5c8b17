/**
 * The commands, their options and what they print, as docs/configuration.md and
 * docs/commissioning.md describe them.
 *
 * <p>May use: bridge, commissioning, config, drive, export, family, files, gateway.cycle,
 * gateway.model, gateway.module, gateway.traffic, history, input, link, modbus, mqtt,
 * mqtt.settings, opcua.client, opcua.pki, opcua.settings, params, profibus, service, sim, time,
 * users, writeplan, yaml.
 */
@NullMarked
package drivebridge.cli;

import org.jspecify.annotations.NullMarked;
