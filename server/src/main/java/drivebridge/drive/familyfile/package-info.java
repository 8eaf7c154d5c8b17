/**
 * Reads drive families from their files, ours and users' alike. docs/family-file.md gives the
 * format.
 *
 * <p>May use: drive.family, drive.words, support.input, support.yaml.
 */
@NullMarked
package drivebridge.drive.familyfile;

import org.jspecify.annotations.NullMarked;
