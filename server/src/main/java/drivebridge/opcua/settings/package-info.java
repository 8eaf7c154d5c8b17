/**
 * The section {@code opcua} of the configuration, and the host names that follow from it.
 *
 * <p>May use: gateway.model.
 */
@NullMarked
package drivebridge.opcua.settings;

import org.jspecify.annotations.NullMarked;
