/**
 * Writing the files that the bridge keeps.
 *
 * <p>May use: nothing.
 */
@NullMarked
package drivebridge.files;

import org.jspecify.annotations.NullMarked;
