/**
 * Reads and validates the configuration file.
 *
 * <p>May use: drive.{family, familyfile, profidrive, words}, field.{link, link.serial,
 * modbus.frames}, front.{mqtt.settings, opcua.settings, profibus.setup, web}, gateway.{model,
 * module}, records.{audit, history.store}, support.{input, windows, yaml}.
 */
@NullMarked
package drivebridge.app.config;

import org.jspecify.annotations.NullMarked;
