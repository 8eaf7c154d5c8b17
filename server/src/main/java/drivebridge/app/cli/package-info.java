/**
 * The entry point, and the commands that run a bridge or work on its files.
 *
 * <p>May use: app.{bridge, cli.commissioning, cli.console, cli.remote, cli.timeline, config,
 * service, site}, drive.family, field.link.serial, front.{opcua.pki, opcua.settings,
 * profibus.setup, users}, gateway.{cycle, model}, records.{export, history.store}, support.{files,
 * input, time, windows}, tools.tags.
 */
@NullMarked
package drivebridge.app.cli;

import org.jspecify.annotations.NullMarked;
