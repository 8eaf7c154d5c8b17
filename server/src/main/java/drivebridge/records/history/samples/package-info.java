/**
 * A recorded value, its quality and its time.
 *
 * <p>May use: gateway.model.
 */
@NullMarked
package drivebridge.records.history.samples;

import org.jspecify.annotations.NullMarked;
