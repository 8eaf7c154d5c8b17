/**
 * What the commands share: options, prompts, progress bars and output files.
 *
 * <p>May use: app.config, front.{opcua.settings, users}, records.export, support.{files, input,
 * windows}, tools.commissioning.
 */
@NullMarked
package drivebridge.app.cli.console;

import org.jspecify.annotations.NullMarked;
