/**
 * The commands for setting a plant up, which need no running bridge.
 *
 * <p>May use: app.{bridge, cli.console, config}, drive.{family, familyfile}, field.{familycheck,
 * link, link.serial, modbus.frames, sim}, front.{mqtt, mqtt.settings, opcua.pki, opcua.settings,
 * profibus, profibus.setup}, gateway.{cycle, model, module}, records.parameters, support.{files,
 * input, time, yaml}, tools.{commissioning, cures}.
 */
@NullMarked
package drivebridge.app.cli.commissioning;

import org.jspecify.annotations.NullMarked;
