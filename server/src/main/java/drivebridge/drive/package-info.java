/** What is known of Delta's drives from their manuals. Nothing here talks to one. */
@NullMarked
package drivebridge.drive;

import org.jspecify.annotations.NullMarked;
