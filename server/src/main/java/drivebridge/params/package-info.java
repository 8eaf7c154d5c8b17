/**
 * Backs a drive's parameters up, compares them and restores them, through a running bridge.
 *
 * <p>May use: drive, files, input, writeplan.
 */
@NullMarked
package drivebridge.params;

import org.jspecify.annotations.NullMarked;
