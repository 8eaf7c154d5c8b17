/** User accounts: their file, their password hashes, and logging in. */
@NullMarked
package drivebridge.users;

import org.jspecify.annotations.NullMarked;
