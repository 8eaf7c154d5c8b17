/**
 * What is amiss with the bridge itself, and not with a drive.
 *
 * <p>May use: support.time.
 */
@NullMarked
package drivebridge.support.notice;

import org.jspecify.annotations.NullMarked;
