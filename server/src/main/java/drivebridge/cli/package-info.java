/** The commands, and the wiring of everything else. */
@NullMarked
package drivebridge.cli;

import org.jspecify.annotations.NullMarked;
