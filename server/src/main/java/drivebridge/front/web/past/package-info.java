/**
 * Trends, their downloads, the timeline and trips, for the page.
 *
 * <p>May use: drive.family, front.web.http, gateway, gateway.model, records.{audit, export,
 * history, history.queries, history.samples, history.store, timeline, trips}, support.input.
 */
@NullMarked
package drivebridge.front.web.past;

import org.jspecify.annotations.NullMarked;
