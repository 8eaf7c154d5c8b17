/**
 * The table of a drive's variables, from which OPC UA, the history, CSV, MQTT, the metrics and the
 * page take theirs.
 *
 * <p>May use: drive.{family, words}, gateway.{model, module, snapshot}.
 */
@NullMarked
package drivebridge.gateway.variables;

import org.jspecify.annotations.NullMarked;
