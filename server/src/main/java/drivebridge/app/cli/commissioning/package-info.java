/**
 * The commands for setting a plant up, which need no running bridge.
 *
 * <p>May use: app.bridge, app.cli.console, app.config, drive.family, drive.familyfile, field.link,
 * field.link.serial, field.modbus.frames, field.sim, front.mqtt, front.mqtt.settings,
 * front.opcua.settings, front.profibus, front.profibus.setup, gateway.cycle, gateway.model,
 * gateway.module, support.files, support.input, support.time, support.yaml, tools.commissioning.
 */
@NullMarked
package drivebridge.app.cli.commissioning;

import org.jspecify.annotations.NullMarked;
