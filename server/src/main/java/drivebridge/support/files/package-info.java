/**
 * Writing the files that the bridge keeps.
 *
 * <p>May use: nothing.
 */
@NullMarked
package drivebridge.support.files;

import org.jspecify.annotations.NullMarked;
