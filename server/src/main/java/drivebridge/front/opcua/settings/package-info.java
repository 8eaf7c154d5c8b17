/**
 * The section {@code opcua} of the configuration, and the host names that follow from it.
 *
 * <p>May use: gateway.model, support.input.
 */
@NullMarked
package drivebridge.front.opcua.settings;

import org.jspecify.annotations.NullMarked;
