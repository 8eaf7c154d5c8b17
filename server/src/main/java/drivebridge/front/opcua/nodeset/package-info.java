/**
 * The types from the folder nodeset/, and the making of nodes from them.
 *
 * <p>May use: front.opcua.settings.
 */
@NullMarked
package drivebridge.front.opcua.nodeset;

import org.jspecify.annotations.NullMarked;
