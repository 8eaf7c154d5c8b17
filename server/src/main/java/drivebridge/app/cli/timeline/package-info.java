/**
 * The commands that show the timeline and the records of trips.
 *
 * <p>May use: app.{cli.console, config}, drive.words, front.opcua.settings, gateway.model,
 * records.{audit, timeline, trips}, support.input.
 */
@NullMarked
package drivebridge.app.cli.timeline;

import org.jspecify.annotations.NullMarked;
