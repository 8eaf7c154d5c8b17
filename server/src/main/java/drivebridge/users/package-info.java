/**
 * User accounts: their file, their password hashes, and logging in.
 *
 * <p>May use: files, gateway.model, input, time.
 */
@NullMarked
package drivebridge.users;

import org.jspecify.annotations.NullMarked;
