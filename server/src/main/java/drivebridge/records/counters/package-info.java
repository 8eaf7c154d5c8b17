/**
 * Each drive's running hours and starts, and its state in the words of OPC UA Machinery.
 *
 * <p>May use: drive.words, gateway, gateway.{model, snapshot}, support.{files, time}.
 */
@NullMarked
package drivebridge.records.counters;

import org.jspecify.annotations.NullMarked;
