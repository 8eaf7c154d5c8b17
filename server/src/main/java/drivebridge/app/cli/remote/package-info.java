/**
 * The commands that log in to a running bridge: {@code params} and {@code drive}.
 *
 * <p>May use: app.{cli.console, service}, drive.{family, familyfile, writeorder}, gateway.model,
 * records.{backup, parameters}, support.{files, input, time}, tools.client.
 */
@NullMarked
package drivebridge.app.cli.remote;

import org.jspecify.annotations.NullMarked;
