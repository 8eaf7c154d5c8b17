/**
 * The types from the folder nodeset/, and the making of nodes from them.
 *
 * <p>May use: opcua.settings.
 */
@NullMarked
package drivebridge.opcua.nodeset;

import org.jspecify.annotations.NullMarked;
