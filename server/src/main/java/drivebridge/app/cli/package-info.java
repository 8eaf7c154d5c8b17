/**
 * The entry point, and the commands that run a bridge or work on its files.
 *
 * <p>May use: app.bridge, app.cli.commissioning, app.cli.console, app.cli.remote, app.config,
 * app.service, drive.family, field.link.serial, front.opcua.pki, front.opcua.settings,
 * front.profibus.setup, front.users, gateway.cycle, gateway.model, records.export,
 * records.history.store, support.files, support.input, support.time.
 */
@NullMarked
package drivebridge.app.cli;

import org.jspecify.annotations.NullMarked;
