/**
 * A drive's history as CSV, for the command and the page alike.
 *
 * <p>May use: alarms, drive, family, gateway.snapshot, history, input.
 */
@NullMarked
package drivebridge.export;

import org.jspecify.annotations.NullMarked;
