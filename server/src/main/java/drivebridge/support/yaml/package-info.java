/**
 * YAML files as people write them, with errors that name the line and the cure.
 *
 * <p>May use: support.input.
 */
@NullMarked
package drivebridge.support.yaml;

import org.jspecify.annotations.NullMarked;
