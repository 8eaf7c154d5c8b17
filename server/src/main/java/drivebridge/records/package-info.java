/** What is kept of the drives over time. */
@NullMarked
package drivebridge.records;

import org.jspecify.annotations.NullMarked;
