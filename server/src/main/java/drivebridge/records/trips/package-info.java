/**
 * The record of each trip: what is gathered for it, and its files.
 *
 * <p>May use: drive.family, drive.words, gateway, gateway.model, gateway.snapshot, records.audit,
 * records.timeline, support.files, support.time.
 */
@NullMarked
package drivebridge.records.trips;

import org.jspecify.annotations.NullMarked;
