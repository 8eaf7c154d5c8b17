/**
 * Reads drive families from their files, ours and users' alike. docs/family-file.md gives the
 * format.
 *
 * <p>May use: drive, input, yaml.
 */
@NullMarked
package drivebridge.family;

import org.jspecify.annotations.NullMarked;
