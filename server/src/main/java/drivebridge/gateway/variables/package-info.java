/**
 * The table of a drive's variables, from which OPC UA, the history, CSV, MQTT, the metrics and the
 * page take theirs.
 *
 * <p>May use: drive.family, drive.words, gateway.model, gateway.module, gateway.snapshot.
 */
@NullMarked
package drivebridge.gateway.variables;

import org.jspecify.annotations.NullMarked;
