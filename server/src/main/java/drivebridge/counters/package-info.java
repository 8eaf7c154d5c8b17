/**
 * Each drive's running hours and starts, and its state in the words of OPC UA Machinery.
 *
 * <p>May use: drive, files, gateway, gateway.model, gateway.snapshot, time.
 */
@NullMarked
package drivebridge.counters;

import org.jspecify.annotations.NullMarked;
