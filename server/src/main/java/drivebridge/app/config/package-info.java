/**
 * Reads and validates the configuration file.
 *
 * <p>May use: drive.family, drive.familyfile, drive.profidrive, drive.words, field.link,
 * field.link.serial, field.modbus.frames, front.mqtt.settings, front.opcua.settings,
 * front.profibus.setup, front.web, gateway.model, gateway.module, records.audit,
 * records.history.store, support.input, support.yaml.
 */
@NullMarked
package drivebridge.app.config;

import org.jspecify.annotations.NullMarked;
