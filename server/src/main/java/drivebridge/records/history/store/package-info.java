/**
 * The history's SQLite file: its format, its one writer, its readers, and saving a damaged one.
 *
 * <p>May use: records.{alarms, history.samples}, support.{files, input, natives}.
 */
@NullMarked
package drivebridge.records.history.store;

import org.jspecify.annotations.NullMarked;
