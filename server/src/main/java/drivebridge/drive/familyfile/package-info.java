/**
 * Reads drive families from their files, ours and users' alike. docs/family-file.md gives the
 * format.
 *
 * <p>May use: drive.{family, words}, support.{input, yaml}.
 */
@NullMarked
package drivebridge.drive.familyfile;

import org.jspecify.annotations.NullMarked;
