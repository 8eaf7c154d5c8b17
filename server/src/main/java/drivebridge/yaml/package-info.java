/**
 * YAML files as people write them, with errors that name the line and the cure.
 *
 * <p>May use: drive, input.
 */
@NullMarked
package drivebridge.yaml;

import org.jspecify.annotations.NullMarked;
