/**
 * User accounts: their file, their password hashes, and logging in.
 *
 * <p>May use: drive.{family, writeorder}, gateway.model, support.{files, input, time}.
 */
@NullMarked
package drivebridge.front.users;

import org.jspecify.annotations.NullMarked;
