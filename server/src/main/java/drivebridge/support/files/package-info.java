/**
 * Writing the files that the bridge keeps.
 *
 * <p>May use: support.windows.
 */
@NullMarked
package drivebridge.support.files;

import org.jspecify.annotations.NullMarked;
