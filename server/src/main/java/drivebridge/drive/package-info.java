/**
 * Delta's words, drive families, parameter catalogues and scaling, as pure values.
 *
 * <p>May use: nothing.
 */
@NullMarked
package drivebridge.drive;

import org.jspecify.annotations.NullMarked;
