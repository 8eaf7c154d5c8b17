/** What an engineer runs against drives or a running bridge. The bridge itself needs none of it. */
@NullMarked
package drivebridge.tools;

import org.jspecify.annotations.NullMarked;
