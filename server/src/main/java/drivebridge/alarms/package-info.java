/** The five alarms of each drive: when they are raised, what they say, and keeping their state. */
@NullMarked
package drivebridge.alarms;

import org.jspecify.annotations.NullMarked;
