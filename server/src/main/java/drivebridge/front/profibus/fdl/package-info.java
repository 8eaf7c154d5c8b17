/**
 * PROFIBUS' data link layer: telegrams, and finding them among the bytes of a bus.
 *
 * <p>May use: support.time.
 */
@NullMarked
package drivebridge.front.profibus.fdl;

import org.jspecify.annotations.NullMarked;
