/** Reads and validates the configuration file. */
@NullMarked
package drivebridge.config;

import org.jspecify.annotations.NullMarked;
