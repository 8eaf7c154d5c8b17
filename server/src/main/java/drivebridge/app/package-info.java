/** The program: its commands, its configuration, and putting the other wings together. */
@NullMarked
package drivebridge.app;

import org.jspecify.annotations.NullMarked;
