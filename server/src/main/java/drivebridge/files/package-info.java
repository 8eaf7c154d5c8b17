/** Writing the files that the bridge keeps. */
@NullMarked
package drivebridge.files;

import org.jspecify.annotations.NullMarked;
