/**
 * Records the drives' variables and alarms in SQLite, and answers queries as OPC UA defines them.
 */
@NullMarked
package drivebridge.history;

import org.jspecify.annotations.NullMarked;
